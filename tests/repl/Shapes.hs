module Shapes (Shape (..), area) where

import Data.List (sortOn)
import System.Environment (getArgs)

data Shape = Square Double | Rectangle Double Double
  deriving Show

area :: Shape -> Double
area (Square side) = side * side
area (Rectangle width height) = width * height

smallestFirst :: [Shape] -> [Shape]
smallestFirst = sortOn area

main :: IO ()
main = getArgs >>= print
