{-# LANGUAGE CPP #-}
-- | Operations on Data.Set.
module Sets (report) where

import qualified Data.Set as S
import Driver

type Subject = S.Set Int

report :: [String]
report = exercise (S.singleton 0) contents replenish operations

contents :: Subject -> [Int]
contents s = fromEnum (S.valid s) : S.toList s

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j s = S.take 150 s `S.union` S.fromList [(i + n * j) `mod` 400 - 200 | n <- [1 .. 1 + i `mod` 19]]

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("take", Left (S.take (j `mod` 90) a))
  , ("drop", Left (S.drop (j `mod` 30) a))
  , ("deleteAt", Left (S.deleteAt position a))
  , ("mapMonotonic", Left (S.mapMonotonic (+ 1) a))
  , ("fromDescList", Left (S.fromDescList (S.toDescList a)))
  , ("spanAntitone", Left (fst (S.spanAntitone (< k) a)))
  , ("compare", answer (compare a b, a == b, read (show a) == a))
  , ("elemAt", answer (S.elemAt position a, S.lookupIndex k a))
  , ("powerSet", answer (S.powerSet (S.take 4 a)))
  , ("cartesianProduct", answer (S.cartesianProduct (S.take 3 a) (S.take 4 b)))
  , ("disjointUnion", answer (S.disjointUnion (S.take 5 a) (S.take 2 b)))
#include "sets.inc"
  ]
  where
    k = i `mod` 400 - 200
    position = i `mod` S.size a
