-- Matches that are complete, though they do not name every constructor or end in a wildcard.
{-# LANGUAGE GADTs, ViewPatterns #-}
module Main where

data Zero
data Succ n

data Vector n a where
  Nil :: Vector Zero a
  Cons :: a -> Vector n a -> Vector (Succ n) a

first :: Vector (Succ n) a -> a
first (Cons x _) = x

pairUp :: Vector n a -> Vector n b -> [(a, b)]
pairUp Nil Nil = []
pairUp (Cons a as) (Cons b bs) = (a, b) : pairUp as bs

data Choice = This {amount :: Int} | That deriving (Eq, Ord, Show)

weigh :: (Choice, Bool) -> Int
weigh (This {}, True) = 1
weigh (_, False) = 2
weigh (That, _) = 3

sign :: Int -> Int
sign (abs -> size)
  | size > 0 = 1
  | otherwise = 0

main :: IO ()
main = print (first (Cons 'a' Nil), pairUp Nil (Nil :: Vector Zero ()) :: [((), ())], weigh (That, True), sign 2)
