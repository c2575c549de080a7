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
  [ ("insert", Left (S.insert k a))
  , ("delete", Left (S.delete k a))
  , ("alterF", Left (last (S.alterF (\present -> [present, not present]) k a)))
  , ("union", Left (S.union a b))
  , ("unions", Left (S.unions [a, S.singleton k, b]))
  , ("difference", Left (S.difference a b))
  , ("intersection", Left (S.intersection a b))
  , ("filter", Left (S.filter (\x -> (x + j) `mod` 5 /= 0) a))
  , ("map", Left (S.map (`div` 2) a))
  , ("fromList", Left (S.fromList (S.toList a ++ S.toDescList b)))
  , ("fromAscList", Left (S.fromAscList (map (`div` 2) (S.toAscList a))))
  , ("fromDistinctAscList", Left (S.fromDistinctAscList (S.elems a)))
  , ("deleteMin", Left (S.deleteMin a))
  , ("deleteMax", Left (S.deleteMax a))
  , ("split", Left (snd (S.split k a)))
  , ("partition", Left (fst (S.partition even a)))
  , ("member", answer (S.member k a, S.notMember k b, S.size a, S.null a))
  , ("lookupLT", answer (S.lookupLT k a, S.lookupLE k a, S.lookupGT k a, S.lookupGE k a))
  , ("findMin", answer (S.findMin a, S.findMax a))
  , ("minView", answer (S.minView a, S.maxView b, S.deleteFindMin a))
  , ("splitMember", answer (S.splitMember k a))
  , ("isSubsetOf", answer (S.isSubsetOf a b, S.isProperSubsetOf (S.deleteMax a) a, S.isSubsetOf b (S.union a b), S.disjoint a b))
  , ("foldr", answer (S.foldr (-) 0 a, S.foldl (-) 0 a, S.foldr' (-) 0 a, S.foldl' (-) 0 a))
  , ("a", answer (a == b, read (show a) == a))
  ]
  where
    k = spread i
