{-# LANGUAGE MultiWayIf, LambdaCase, BlockArguments #-}
module Main (main,) where

import Control.Applicative
import Control.Monad
import qualified Data.List as L hiding (nub)

data Point = Point { x, y :: Int
, label :: String } deriving Show

class Empty a where
instance Empty Int where

nested :: Int -> Int
nested n = let a = 1; b = 2 in let { c = 3
  ; d = 4 } in (case n of 0 -> a; _ -> b) + sum [e | let e = c * d, e > 0 `max` 1]
  where

classify :: Int -> Int -> String
classify a b = if | a > 0 -> if | b > 0 -> "both"
                                | b < 0 -> "mixed"
                                | True -> "axis"
                  | otherwise -> "left"

choice :: Maybe Int
choice = do
  n <- Just 1
  guard (n > 1)
  pure n
  <|> Just 7

fallThrough :: Maybe Int -> Int
fallThrough m = case m of
  Just n
    | n > limit -> 1
    where limit = 10
  _ -> fallback
  where fallback = 0

tabbed :: Int
tabbed = a + b where
	a = 1
        b = 2

main :: IO ()
main = do
  print (nested 0, nested 1, tabbed)
  if nested 0 > 0
  then putStrLn "then"
  else putStrLn "else"
  let total = L.foldl' (+) 0
        [ 1, 2
        , 3 ]
      twice f = f . f
  let in print (twice (+ 1) total :: Int)
  forM_ [(1, 1), (1, -1), (0, 0)] \(a, b) -> putStrLn (classify a b)
  print (choice, map fallThrough [Just 11, Just 1])
  print Point { x = 1, y = 2, label = "p" } { y = 3 }
  flip mapM_ [Left 1, Right 'r'] \case Left n -> print (n :: Int)
                                       Right c -> print c
  do { putStr "a"; ; putStrLn "b"; }
  when True $ do
  putStrLn "level with its parent"
