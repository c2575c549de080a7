{-# LANGUAGE CPP #-}
-- | Operations on Data.IntMap, with keys of every size and sign.
module IntMaps (report) where

import qualified Data.IntMap.Strict as M
import Driver

type Subject = M.IntMap Int

report :: [String]
report = exercise (M.singleton 0 0) contents replenish operations

contents :: Subject -> [Int]
contents m = concat [[key, x] | (key, x) <- M.toList m]

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j m = M.fromList (take 120 (M.toList m) ++ [(spread (i + n * j), n) | n <- [1 .. 1 + i `mod` 9]])

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("mapKeysMonotonic", Left (M.mapKeysMonotonic (\key -> if key > -200 && key < 0 then key - 3 else key) a))
  , ("isSubmapOf", answer (M.isSubmapOf a b, M.isProperSubmapOf a a, M.isSubmapOfBy (<=) b (M.union b a), M.disjoint a b))
#include "maps.inc"
  ]
  where
    k = spread i
    v = j `mod` 100
    halve x = if even x then Just (x `div` 2) else Nothing
