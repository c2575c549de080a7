-- | Combining and comparing maps, and changing their keys, without making new values.
module Data.Map.Internal.Combine where

import Data.Containers.Internal.Lazy
import Data.Foldable (foldl')
import Data.Map.Internal.Build
import Data.Map.Internal.Fold (toList)
import Data.Map.Internal.Query
import Data.Map.Internal.Search
import Data.Map.Internal.Subset (delete)
import Data.Map.Internal.Tree
import Data.Maybe (isNothing)
import Prelude hiding (lookup, null)

infixl 9 \\

-- | The entries of both maps. The first wins where both have a key.
union :: Ord k => Map k a -> Map k a -> Map k a
union first Tip = first
union Tip second = second
union (Node 2 key value _ _) second = insertEntry key value second
union first (Node 2 key value _ _) = if member key first then first else insertEntry key value first
union (Node _ key value left right) second = case splitAround key second of
  Split low _ high -> link key value (left `union` low) (right `union` high)

-- | The entries of all the maps. The earliest wins where several have a key.
unions :: (Foldable f, Ord k) => f (Map k a) -> Map k a
unions = foldl' union Tip

-- | The entries of the first map whose keys are not in the second.
difference, (\\) :: Ord k => Map k a -> Map k b -> Map k a
difference Tip _ = Tip
difference first Tip = first
difference first (Node 2 key _ _ _) = delete key first
difference first (Node _ key _ left right) = case splitAround key first of
  Split low _ high -> append (difference low left) (difference high right)
(\\) = difference

-- | The entries of the first map whose keys are in the second.
intersection :: Ord k => Map k a -> Map k b -> Map k a
intersection = combineBy (\_ value _ -> Just value) (const Tip) (const Tip)

-- | Whether the maps have no key in common.
disjoint :: Ord k => Map k a -> Map k b -> Bool
disjoint Tip _ = True
disjoint _ Tip = True
disjoint (Node 2 key _ _ _) second = notMember key second
disjoint (Node _ key _ left right) second = case splitAround key second of
  Split low found high -> isNothing found && disjoint left low && disjoint right high

-- | Looks up in the first map each value of the second.
compose :: Ord b => Map b c -> Map a b -> Map a c
compose outer inner = mapMaybeEntries (\_ middle -> lookup middle outer) inner

-- | Whether the second map has every entry of the first.
isSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isSubmapOf = isSubmapOfBy (==)

-- | Whether the second map has every key of the first, with a related value.
isSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isSubmapOfBy _ Tip _ = True
isSubmapOfBy related (Node total key value left right) second =
  total <= weight second && case splitAround key second of
    Split low found high ->
      maybe False (related value) found && isSubmapOfBy related left low && isSubmapOfBy related right high

-- | 'isSubmapOf', of a smaller map.
isProperSubmapOf :: (Ord k, Eq a) => Map k a -> Map k a -> Bool
isProperSubmapOf = isProperSubmapOfBy (==)

-- | 'isSubmapOfBy', of a smaller map.
isProperSubmapOfBy :: Ord k => (a -> b -> Bool) -> Map k a -> Map k b -> Bool
isProperSubmapOfBy related first second = size first < size second && isSubmapOfBy related first second

-- | Applies a function to each key. The greatest old key wins where several give one new key.
mapKeys :: Ord j => (k -> j) -> Map k a -> Map j a
mapKeys f tree = buildFromList store [(f key, value) | (key, value) <- toList tree]

-- | Applies a strictly increasing function to each key.
mapKeysMonotonic :: (k -> j) -> Map k a -> Map j a
mapKeysMonotonic _ Tip = Tip
mapKeysMonotonic f (Node total key value left right) =
  Node total (f key) value (mapKeysMonotonic f left) (mapKeysMonotonic f right)
