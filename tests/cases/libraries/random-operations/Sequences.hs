-- | Operations on Data.Sequence.
module Sequences (report) where

import Data.Foldable (foldl', foldr', toList)
import qualified Data.Sequence as S
import Driver

type Subject = S.Seq Int

report :: [String]
report = exercise (S.singleton 0) contents replenish operations

contents :: Subject -> [Int]
contents s = S.length s : toList s ++ [S.index s at | at <- [0, 7 .. S.length s - 1]]

-- | Keeps the subject from dwindling or growing without bound.
replenish :: Int -> Int -> Subject -> Subject
replenish i j s = S.take 300 s <> S.fromList [(i + n * j) `mod` 100 | n <- [0 .. i `mod` 13]]

operations :: Int -> Int -> Subject -> Subject -> [Operation Subject]
operations i j a b =
  [ ("<|", Left (v S.<| a))
  , ("|>", Left (a S.|> v))
  , ("><", Left (a S.>< b))
  , ("><", Left (b S.>< S.reverse a))
  , ("take", Left (S.take at a))
  , ("drop", Left (S.drop (at `div` 4) a))
  , ("update", Left (S.update at v a))
  , ("adjust", Left (S.adjust (+ v) at a))
  , ("adjust'", Left (S.adjust' (subtract v) at a))
  , ("insertAt", Left (S.insertAt at v a))
  , ("deleteAt", Left (S.deleteAt at a))
  , ("reverse", Left (S.reverse a))
  , ("mapWithIndex", Left (S.mapWithIndex (\position x -> (position + x) `mod` 100) a))
  , ("filter", Left (S.filter (\x -> x `mod` 7 /= 0) a))
  , ("replicate", Left (S.replicate (j `mod` 200) v))
  , ("fromFunction", Left (S.fromFunction (j `mod` 200) (* v)))
  , ("iterateN", Left (S.iterateN (j `mod` 50) (+ 3) v))
  , ("cycleTaking", Left (S.cycleTaking (j `mod` 250) a))
  , ("unfoldl", Left (S.unfoldl (\n -> if n == 0 then Nothing else Just (n - 1, n)) v))
  , ("intersperse", Left (S.intersperse v a))
  , ("scanl", Left (S.scanl (\x y -> (x + y) `mod` 100) v a))
  , ("scanr1", Left (S.scanr1 max a))
  , ("zipWith", Left (S.zipWith (-) a b))
  , ("sortOn", Left (S.sortOn (`mod` 10) a))
  , ("sortBy", Left (S.sortBy (flip compare) a))
  , ("dropWhileL", Left (S.dropWhileL (< v) a))
  , ("dropWhileR", Left (S.dropWhileR (< v) a))
  , ("take", Left (S.take 9 a >>= \x -> S.take (x `mod` 9) b))
  , ("Empty", Left (case a of { _ S.:<| rest -> rest; S.Empty -> a }))
  , ("Empty", Left (case a of { rest S.:|> _ -> rest; S.Empty -> a }))
  , ("lookup", answer (S.lookup at a, b S.!? at))
  , ("viewl", answer (S.viewl (S.take 9 a), S.viewr (S.take 9 b)))
  , ("splitAt", answer (S.splitAt at a))
  , ("spanl", answer (S.spanl (< v) a, S.breakr (< v) b))
  , ("partition", answer (S.partition even a))
  , ("findIndexL", answer (S.findIndexL (> v) a, S.findIndicesR (< v) a, S.elemIndexR v a))
  , ("chunksOf", answer (S.chunksOf (1 + v) a))
  , ("tails", answer (S.tails (S.take 6 a), S.inits (S.take 6 a)))
  , ("foldlWithIndex", answer (S.foldlWithIndex (\total position x -> position * x - total) 0 a, S.foldrWithIndex (\position x rest -> position - x - rest) 0 a))
  , ("traverseWithIndex", answer (S.traverseWithIndex (\position x -> ([position - x], x)) a))
  , ("replicateA", answer (S.replicateA (v `mod` 20) ([v], v), (,) <$> S.take 3 a <*> S.take 4 b))
  , ("foldl", answer (foldl (-) 0 a, foldr' (-) 0 a, maximum a, compare a b, a == b, read (show b) == b))
  ]
  where
    at = i `mod` (S.length a + 4) - 2
    v = j `mod` 100
