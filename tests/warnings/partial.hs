-- Matches that miss values, clauses that cannot be reached, and parts left undefined.
module Main where

data Colour = Red | Green | Blue

data Point = Point {across :: Int, down :: Int}

score :: Colour -> Maybe Bool -> Int
score Red _ = 1
score Green (Just True) = 2
score Red Nothing = 3

pairs :: [a] -> Int
pairs xs = case xs of
  [] -> 0
  [_, _] -> 1

positive :: Int -> Bool
positive n | n > 0 = True

digit :: Int -> String
digit 0 = "zero"
digit 0 = "nought"
digit _ = "other"

instance Semigroup Colour

main :: IO ()
main = print (across Point {across = 1})
