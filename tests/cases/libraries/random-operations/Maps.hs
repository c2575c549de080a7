{-# LANGUAGE CPP #-}
-- | Operations on Data.Map.
module Maps (report) where

import qualified Data.Map.Merge.Strict as M
import qualified Data.Map.Strict as M
import Driver

type Subject = M.Map Int Int

report :: [String]
report = exercise (M.singleton 0 0) contents replenish operations

contents :: Subject -> [Int]
contents m = fromEnum (M.valid m) : concat [[key, x] | (key, x) <- M.toList m]

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j m = M.take 120 m `M.union` M.fromList [((i + n * j) `mod` 200 - 100, n) | n <- [1 .. 1 + i `mod` 9]]

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("mapKeysMonotonic", Left (M.mapKeysMonotonic (subtract 3) a))
  , ("take", Left (M.take (j `mod` 70) a))
  , ("drop", Left (M.drop (j `mod` 30) a))
  , ("deleteAt", Left (M.deleteAt position a))
  , ("updateAt", Left (M.updateAt (const halve) position a))
  , ("takeWhileAntitone", Left (M.takeWhileAntitone (< k) a))
  , ("dropWhileAntitone", Left (M.dropWhileAntitone (< k) a))
  , ("fromDescListWith", Left (M.fromDescListWith (-) [(key `div` 2, x) | (key, x) <- M.toDescList a]))
  , ("merge", Left (M.merge M.preserveMissing (M.mapMaybeMissing (const halve)) (M.zipWithMatched (const (-))) a b))
  , ("isSubmapOf", answer (M.isSubmapOf a b, M.isProperSubmapOf (M.deleteMin a) a, M.isSubmapOfBy (<=) b (M.union b a), M.disjoint a b))
  , ("elemAt", answer (M.elemAt position a, M.lookupIndex k a))
#include "maps.inc"
  ]
  where
    k = i `mod` 200 - 100
    position = i `mod` M.size a
    v = j `mod` 100
    halve x = if even x then Just (x `div` 2) else Nothing
