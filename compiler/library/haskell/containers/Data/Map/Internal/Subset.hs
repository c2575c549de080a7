-- | The operations that keep part of a map.
module Data.Map.Internal.Subset where

import Data.Containers.Internal.Common
import Data.Map.Internal.Build
import Data.Map.Internal.Search
import Data.Map.Internal.Tree
import Prelude hiding (drop, filter, splitAt, take)

-- | The map with no entries.
empty :: Map k a
empty = Tip

-- | The map without a key.
delete :: Ord k => k -> Map k a -> Map k a
delete !_ Tip = Tip
delete key (Node _ k value left right) = case compare key k of
  LT -> balanceRight k value (delete key left) right
  EQ -> glue left right
  GT -> balanceLeft k value left (delete key right)

-- | The map without the entry at a position.
deleteAt :: Int -> Map k a -> Map k a
deleteAt = updatePosition "Map.deleteAt: index out of range" (\_ _ -> Nothing)

-- | The map without its least key.
deleteMin :: Map k a -> Map k a
deleteMin Tip = Tip
deleteMin (Node _ _ _ Tip right) = right
deleteMin (Node _ key value left right) = balanceRight key value (deleteMin left) right

-- | The map without its greatest key.
deleteMax :: Map k a -> Map k a
deleteMax Tip = Tip
deleteMax (Node _ _ _ left Tip) = left
deleteMax (Node _ key value left right) = balanceLeft key value left (deleteMax right)

-- | The entry with the least key, and the rest.
minViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
{-# INLINE minViewWithKey #-}
minViewWithKey Tip = Nothing
minViewWithKey (Node _ k v left right) = case extractMin k v left right of
  Extracted key value rest -> Just ((key, value), rest)

-- | The entry with the greatest key, and the rest.
maxViewWithKey :: Map k a -> Maybe ((k, a), Map k a)
{-# INLINE maxViewWithKey #-}
maxViewWithKey Tip = Nothing
maxViewWithKey (Node _ k v left right) = case extractMax k v left right of
  Extracted key value rest -> Just ((key, value), rest)

-- | The value at the least key, and the rest.
minView :: Map k a -> Maybe (a, Map k a)
minView tree = minViewWithKey tree >>= \((_, value), rest) -> Just (value, rest)

-- | The value at the greatest key, and the rest.
maxView :: Map k a -> Maybe (a, Map k a)
maxView tree = maxViewWithKey tree >>= \((_, value), rest) -> Just (value, rest)

-- | The entry with the least key, which must exist, and the rest.
deleteFindMin :: Map k a -> ((k, a), Map k a)
deleteFindMin tree = case minViewWithKey tree of
  Just view -> view
  Nothing -> (error "Map.deleteFindMin: can not return the minimal element of an empty map", Tip)

-- | The entry with the greatest key, which must exist, and the rest.
deleteFindMax :: Map k a -> ((k, a), Map k a)
deleteFindMax tree = case maxViewWithKey tree of
  Just view -> view
  Nothing -> (error "Map.deleteFindMax: can not return the maximal element of an empty map", Tip)

-- | The entries whose values satisfy a predicate.
filter :: (a -> Bool) -> Map k a -> Map k a
filter keep = filterWithKey (const keep)

-- | The entries that satisfy a predicate.
filterWithKey :: (k -> a -> Bool) -> Map k a -> Map k a
filterWithKey keep = go
  where
    go Tip = Tip
    go (Node _ key value left right)
      | keep key value = link key value (go left) (go right)
      | otherwise = append (go left) (go right)

-- | The entries whose values satisfy a predicate, and the others.
partition :: (a -> Bool) -> Map k a -> (Map k a, Map k a)
partition keep = partitionWithKey (const keep)

-- | The entries that satisfy a predicate, and the others.
partitionWithKey :: (k -> a -> Bool) -> Map k a -> (Map k a, Map k a)
partitionWithKey keep = toTuple . partitionBy (\key value -> if keep key value then Left value else Right value)

-- | The entries below a key and those above it.
split :: Ord k => k -> Map k a -> (Map k a, Map k a)
split key tree = case splitAround key tree of Split low _ high -> (low, high)

-- | The entries below a key, the value at it, and the entries above it.
splitLookup :: Ord k => k -> Map k a -> (Map k a, Maybe a, Map k a)
splitLookup key tree = case splitAround key tree of Split low found high -> (low, found, high)

-- | Pieces of the map, in ascending order, in constant time.
splitRoot :: Map k a -> [Map k a]
splitRoot Tip = []
splitRoot (Node _ key value left right) = [left, leaf key value, right]

-- | The first so many entries.
take :: Int -> Map k a -> Map k a
take count tree = case tree of
  Node total key value left right
    | count >= total - 1 -> tree
    | count >= weight left -> link key value left (take (count - weight left) right)
    | otherwise -> take count left
  Tip -> Tip

-- | All but the first so many entries.
drop :: Int -> Map k a -> Map k a
drop count tree = case tree of
  Node _ key value left right
    | count <= 0 -> tree
    | count >= weight left -> drop (count - weight left) right
    | otherwise -> link key value (drop count left) right
  Tip -> Tip

-- | The first so many entries, and the rest.
splitAt :: Int -> Map k a -> (Map k a, Map k a)
splitAt count tree = toTuple (Pair (take count tree) (drop count tree))

-- | The entries whose keys satisfy a predicate that is true and then false.
takeWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
takeWhileAntitone _ Tip = Tip
takeWhileAntitone keep (Node _ key value left right)
  | keep key = link key value left (takeWhileAntitone keep right)
  | otherwise = takeWhileAntitone keep left

-- | The entries whose keys fail a predicate that is true and then false.
dropWhileAntitone :: (k -> Bool) -> Map k a -> Map k a
dropWhileAntitone _ Tip = Tip
dropWhileAntitone skip (Node _ key value left right)
  | skip key = dropWhileAntitone skip right
  | otherwise = link key value (dropWhileAntitone skip left) right

-- | Both 'takeWhileAntitone' and 'dropWhileAntitone'.
spanAntitone :: (k -> Bool) -> Map k a -> (Map k a, Map k a)
spanAntitone keep tree = toTuple (Pair (takeWhileAntitone keep tree) (dropWhileAntitone keep tree))
