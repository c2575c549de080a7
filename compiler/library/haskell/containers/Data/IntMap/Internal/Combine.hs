-- | Taking maps of integers apart and combining them, without making new values.
module Data.IntMap.Internal.Combine where

import Data.Containers.Internal.Common
import qualified Data.Foldable as Foldable
import Data.IntMap.Internal.Query
import Data.IntMap.Internal.Tree
import Data.Maybe (fromMaybe)
import Prelude hiding (filter, lookup, null)

infixl 9 \\

-- | The map with no entries.
empty :: IntMap a
empty = Nil

-- | The map without a key.
delete :: Key -> IntMap a -> IntMap a
delete !key (Branch pivot left right)
  | key < pivot = branch pivot (delete key left) right
  | otherwise = branch pivot left (delete key right)
delete key (Leaf k _) | k == key = Nil
delete _ tree = tree

-- | The map without its least or its greatest key.
deleteMin, deleteMax :: IntMap a -> IntMap a
deleteMin = updateLeast (\_ _ -> Nothing)
deleteMax = updateGreatest (\_ _ -> Nothing)

-- | The entry with the least or the greatest key, and the rest.
minViewWithKey, maxViewWithKey :: IntMap a -> Maybe ((Key, a), IntMap a)
minViewWithKey tree = lookupMin tree >>= \entry -> let !rest = deleteMin tree in Just (entry, rest)
maxViewWithKey tree = lookupMax tree >>= \entry -> let !rest = deleteMax tree in Just (entry, rest)

-- | The value at the least or the greatest key, and the rest.
minView, maxView :: IntMap a -> Maybe (a, IntMap a)
minView tree = minViewWithKey tree >>= \((_, value), rest) -> Just (value, rest)
maxView tree = maxViewWithKey tree >>= \((_, value), rest) -> Just (value, rest)

-- | The entry with the least or the greatest key, which must exist, and the rest.
deleteFindMin, deleteFindMax :: IntMap a -> ((Key, a), IntMap a)
deleteFindMin = fromMaybe (error "deleteFindMin: empty map has no minimal element", Nil) . minViewWithKey
deleteFindMax = fromMaybe (error "deleteFindMax: empty map has no maximal element", Nil) . maxViewWithKey

-- | The entries whose values satisfy a predicate.
filter :: (a -> Bool) -> IntMap a -> IntMap a
filter keep = filterWithKey (const keep)

-- | The entries that satisfy a predicate.
filterWithKey :: (Key -> a -> Bool) -> IntMap a -> IntMap a
filterWithKey keep = mapMaybeEntries (\key value -> if keep key value then Just value else Nothing)

-- | The entries whose values satisfy a predicate, and the others.
partition :: (a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partition keep = partitionWithKey (const keep)

-- | The entries that satisfy a predicate, and the others.
partitionWithKey :: (Key -> a -> Bool) -> IntMap a -> (IntMap a, IntMap a)
partitionWithKey keep tree = let kept = filterWithKey keep tree in toTuple (Pair kept (tree \\ kept))

-- | The entries below a key and those above it.
split :: Key -> IntMap a -> (IntMap a, IntMap a)
split !key = toTuple . go
  where
    go (Branch pivot left right)
      | key < pivot = case go left of Pair low high -> Pair low (branch pivot high right)
      | otherwise = case go right of Pair low high -> Pair (branch pivot left low) high
    go tree@(Leaf k _)
      | k < key = Pair tree Nil
      | k > key = Pair Nil tree
    go _ = Pair Nil Nil

-- | The entries below a key, the value at it, and the entries above it.
splitLookup :: Key -> IntMap a -> (IntMap a, Maybe a, IntMap a)
splitLookup key tree = case split key tree of (low, high) -> (low, lookup key tree, high)

-- | Pieces of the map, in ascending order, in constant time.
splitRoot :: IntMap a -> [IntMap a]
splitRoot (Branch _ left right) = [left, right]
splitRoot Nil = []
splitRoot tree = [tree]

-- | The entries of both maps. The first wins where both have a key.
union :: IntMap a -> IntMap a -> IntMap a
union = combineBy (\_ value _ -> Just value) id id

-- | The entries of all the maps. The earliest wins where several have a key.
unions :: Foldable f => f (IntMap a) -> IntMap a
unions = Foldable.foldl' union Nil

-- | The entries of the first map whose keys are in the second, and those whose keys are not.
intersection, difference, (\\) :: IntMap a -> IntMap b -> IntMap a
intersection = combineBy (\_ value _ -> Just value) (const Nil) (const Nil)
difference = combineBy (\_ _ _ -> Nothing) id (const Nil)
(\\) = difference

-- | Whether the maps have no key in common.
disjoint :: IntMap a -> IntMap b -> Bool
disjoint first second = null (intersection first second)

-- | Looks up in the first map each value of the second.
compose :: IntMap c -> IntMap Key -> IntMap c
compose outer = mapMaybeEntries (\_ middle -> lookup middle outer)

-- | Whether the second map has every entry of the first, and whether it also has more.
isSubmapOf, isProperSubmapOf :: Eq a => IntMap a -> IntMap a -> Bool
isSubmapOf = isSubmapOfBy (==)
isProperSubmapOf = isProperSubmapOfBy (==)

-- | Whether the second map has every key of the first with a related value, and whether it also has more.
isSubmapOfBy, isProperSubmapOfBy :: (a -> b -> Bool) -> IntMap a -> IntMap b -> Bool
isSubmapOfBy related first second = all (\(key, value) -> any (related value) (lookup key second)) (toList first)
isProperSubmapOfBy related first second = isSubmapOfBy related first second && size first < size second

-- | Applies a function to each key. The greatest old key wins where several give one new key.
mapKeys, mapKeysMonotonic :: (Key -> Key) -> IntMap a -> IntMap a
mapKeys f = foldlWithKey' (\tree key value -> insertEntry (f key) value tree) Nil
mapKeysMonotonic = mapKeys

-- | The entries before the first key that fails a test, the others, and both. No later key may pass it.
takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntMap a -> IntMap a
takeWhileAntitone passes = fst . spanAntitone passes
dropWhileAntitone passes = snd . spanAntitone passes

spanAntitone :: (Key -> Bool) -> IntMap a -> (IntMap a, IntMap a)
spanAntitone passes tree = case tree of
  Branch pivot left right
    | passes (least right) -> case spanAntitone passes right of (low, high) -> (branch pivot left low, high)
    | otherwise -> case spanAntitone passes left of (low, high) -> (low, branch pivot high right)
  Leaf key _ | passes key -> (tree, Nil)
  _ -> (Nil, tree)
  where
    least (Branch _ left _) = least left
    least (Leaf key _) = key
    least Nil = minBound
