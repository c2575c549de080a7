-- | The ways of building maps that the lazy and strict interfaces, the instances and sets share.
--
-- An argument called @store@ is applied to each value and the map that will hold it: it is 'seq' or does nothing.
module Data.Map.Internal.Build
  ( insertEntry, insertCombining, buildFromList, mapEntries, traverseEntries, mapMaybeEntries, partitionBy
  ) where

import Control.Applicative (liftA3)
import Data.Containers.Internal.Common
import Data.Foldable (foldl')
import Data.Map.Internal.Tree

-- | Adds or replaces an entry.
insertEntry :: Ord k => k -> a -> Map k a -> Map k a
insertEntry key value tree = insertCombining (const id) Nothing key value tree

-- | Adds an entry. A value already there is replaced, or given as the second argument to the function if any.
insertCombining :: Ord k => (a -> Map k a -> Map k a) -> Maybe (a -> a -> a) -> k -> a -> Map k a -> Map k a
{-# INLINE insertCombining #-}
insertCombining store combine !key value whole = case go whole of Inserted _ tree -> tree
  where
    go Tip = Inserted True (value `store` leaf key value)
    go (Node total k old left right) = case compare key k of
      LT -> case go left of
        Inserted False changed -> Inserted False (Node total k old changed right)
        Inserted True grown -> Inserted True (grownLeft (total + 1) k old grown right)
      EQ ->
        let replaced new = Inserted False (new `store` Node total key new left right)
        in maybe (replaced value) (\f -> replaced (f value old)) combine
      GT -> case go right of
        Inserted False changed -> Inserted False (Node total k old left changed)
        Inserted True grown -> Inserted True (grownRight (total + 1) k old left grown)

-- | Whether a tree has grown, and so may need balancing further up, and the tree.
data Inserted k a = Inserted !Bool !(Map k a)

-- | The map of a list's entries, in linear time for as long as the keys ascend. The last for a key wins.
buildFromList :: Ord k => (a -> Map k a -> Map k a) -> [(k, a)] -> Map k a
buildFromList store = ascend Bottom
  where
    ascend !pending ((key, value) : rest@((next, _) : _))
      | key < next = value `store` ascend (push key value pending) rest
    ascend pending rest =
      foldl' (\tree (key, value) -> value `store` insertEntry key value tree) (collapse pending) rest

-- | Replaces each value.
mapEntries :: (b -> Map k b -> Map k b) -> (k -> a -> b) -> Map k a -> Map k b
{-# INLINE mapEntries #-}
mapEntries store f = go
  where
    go Tip = Tip
    go (Node total key value left right) = let new = f key value in new `store` Node total key new (go left) (go right)

-- | 'mapEntries' with effects, in ascending order of keys.
traverseEntries :: Applicative f => (b -> Map k b -> Map k b) -> (k -> a -> f b) -> Map k a -> f (Map k b)
{-# INLINE traverseEntries #-}
traverseEntries store f = go
  where
    go Tip = pure Tip
    go (Node 2 key value _ _) = (\new -> new `store` leaf key new) <$> f key value
    go (Node total key value left right) =
      liftA3 (\low new high -> new `store` Node total key new low high) (go left) (f key value) (go right)

-- | Replaces or removes each value.
mapMaybeEntries :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeEntries f = go
  where
    go Tip = Tip
    go (Node _ key value left right) = linkMaybe key (f key value) (go left) (go right)

-- | Sends each entry, with a new value, to one of two maps.
partitionBy :: (k -> a -> Either b c) -> Map k a -> Pair (Map k b) (Map k c)
partitionBy f = go
  where
    go Tip = Pair Tip Tip
    go (Node _ key value left right) = case (go left, go right) of
      (Pair lowLefts lowRights, Pair highLefts highRights) -> case f key value of
        Left new -> Pair (link key new lowLefts highLefts) (append lowRights highRights)
        Right new -> Pair (append lowLefts highLefts) (link key new lowRights highRights)
