{-# LANGUAGE CPP #-}
-- | Operations on Data.IntSet, with elements of every size and sign.
module IntSets (report) where

import qualified Data.IntSet as S
import Driver

type Subject = S.IntSet

report :: [String]
report = exercise (S.singleton 0) contents replenish operations

contents :: Subject -> [Int]
contents = S.toList

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j s = S.fromList (take 150 (S.toList s) ++ [spread (i + n * j) | n <- [1 .. 1 + i `mod` 19]])

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("a", answer (a == b, read (show a) == a))
#include "sets.inc"
  ]
  where
    k = spread i
