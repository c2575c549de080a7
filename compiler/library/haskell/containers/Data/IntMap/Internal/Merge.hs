{-# LANGUAGE CPP #-}

-- | Merging maps with 'Int' keys by tactics.
module Data.IntMap.Internal.Merge where

import Data.IntMap.Internal.Tree
import qualified Data.IntMap.Lazy as Map

#define MAP IntMap
#define KEY Key
#define KEYED
#include "../../Containers/Internal/Merge.inc"

-- | Merges two maps, given tactics for keys only in the first, only in the second, and in both.
merge :: SimpleWhenMissing a c -> SimpleWhenMissing b c -> SimpleWhenMatched a b c -> IntMap a -> IntMap b -> IntMap c
merge (WhenMissing onlyFirst) (WhenMissing onlySecond) (WhenMatched both) =
  combineBy (\key x -> runIdentity . both key x) (runIdentity . onlyFirst) (runIdentity . onlySecond)

-- | 'merge' with effects, in ascending order of keys.
mergeA
  :: Applicative f
  => WhenMissing f a c -> WhenMissing f b c -> WhenMatched f a b c -> IntMap a -> IntMap b -> f (IntMap c)
mergeA missing@(WhenMissing onlyFirst) (WhenMissing onlySecond) (WhenMatched both) = go
  where
    go Nil second = onlySecond second
    go first Nil = onlyFirst first
    go (Branch pivot left right) second = case Map.splitLookup pivot second of
      (low, found, high) -> liftA2 Map.union (go left low) (go right (insertMaybe pivot found high))
    go (Leaf key value) second = case Map.splitLookup key second of
      (low, found, high) ->
        let middle = maybe (runWhenMissing missing key value) (both key value) found
        in liftA3 (\below new -> insertMaybe key new . Map.union below) (onlySecond low) middle (onlySecond high)
    insertMaybe :: Key -> Maybe x -> IntMap x -> IntMap x
    insertMaybe key = maybe id (insertEntry key)
