-- | Removing duplicates from lists in less than quadratic time.
module Data.Containers.ListUtils (nubOrd, nubOrdOn, nubInt, nubIntOn) where

import qualified Data.IntSet as IntSet
import qualified Data.Set as Set

-- | The first occurrence of each element.
nubOrd :: Ord a => [a] -> [a]
nubOrd = nubOrdOn id

-- | The first element with each key.
nubOrdOn :: Ord b => (a -> b) -> [a] -> [a]
nubOrdOn = nubUsing Set.member Set.insert Set.empty

-- | 'nubOrd' for integers.
nubInt :: [Int] -> [Int]
nubInt = nubIntOn id

-- | 'nubOrdOn' for integer keys.
nubIntOn :: (a -> Int) -> [a] -> [a]
nubIntOn = nubUsing IntSet.member IntSet.insert IntSet.empty

nubUsing :: (key -> set -> Bool) -> (key -> set -> set) -> set -> (a -> key) -> [a] -> [a]
{-# INLINE nubUsing #-}
nubUsing member insert none keyOf = go none
  where
    go _ [] = []
    go seen (element : rest)
      | key `member` seen = go seen rest
      | otherwise = element : go (insert key seen) rest
      where key = keyOf element
