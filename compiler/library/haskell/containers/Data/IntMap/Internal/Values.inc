-- The operations that put values into a map: the body of both Data.IntMap.Lazy and Data.IntMap.Strict, which
-- differ only in the `store` that they import.

import Data.Containers.Internal.Common
import qualified Data.Foldable as Foldable
import Data.IntMap.Internal.Shared
import Data.IntMap.Internal.Tree
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Prelude hiding (lookup, map)

-- | A map of one entry.
singleton :: Key -> a -> IntMap a
singleton key value = value `store` Leaf key value

-- | The map from each element of a set to a function's result on it.
fromSet :: (Key -> a) -> IntSet -> IntMap a
fromSet f = IntSet.foldl' (\tree key -> insert key (f key) tree) Nil

-- | The map of a list's entries. The last for a key wins. No variant needs the keys to be in order.
fromList, fromAscList, fromDistinctAscList :: [(Key, a)] -> IntMap a
{-# INLINE fromList #-}
fromList entries = Foldable.foldl' (\tree (key, value) -> insert key value tree) Nil entries
fromAscList = fromAscListWith const
fromDistinctAscList = fromList

-- | The map of a list's entries, combining the values of one key. The function takes the later value first.
fromListWith, fromAscListWith :: (a -> a -> a) -> [(Key, a)] -> IntMap a
{-# INLINE fromListWith #-}
fromListWith f entries = Foldable.foldl' (\tree (key, value) -> insertWith f key value tree) Nil entries
fromAscListWith f = fromAscListWithKey (const f)

-- | 'fromListWith', whose function also takes the key.
fromListWithKey, fromAscListWithKey :: (Key -> a -> a -> a) -> [(Key, a)] -> IntMap a
fromListWithKey f = Foldable.foldl' (\tree (key, value) -> insertWithKey f key value tree) Nil
fromAscListWithKey f = fromListWithKey f . combined
  where
    -- Neighbours are combined first, so that a value which is replaced need not be evaluated.
    combined ((key, old) : (next, new) : rest)
      | key == next = let value = f key new old in value `store` combined ((key, value) : rest)
    combined (entry : rest) = entry : combined rest
    combined [] = []

-- | Adds or replaces an entry.
insert :: Key -> a -> IntMap a -> IntMap a
insert key value tree = value `store` insertEntry key value tree

-- | Adds an entry, or combines its value (the first argument of the function) with the one already there.
insertWith :: (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
{-# INLINE insertWith #-}
insertWith f key value tree = insertCombining store (Just f) key value tree

-- | 'insertWith', whose function also takes the key.
insertWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
insertWithKey f key = insertWith (f key) key

-- | The old value at the key, and the result of 'insertWithKey'.
insertLookupWithKey :: (Key -> a -> a -> a) -> Key -> a -> IntMap a -> (Maybe a, IntMap a)
insertLookupWithKey f key value tree = toTuple (Pair (lookup key tree) (insertWithKey f key value tree))

-- | Changes the value at a key, if there is one.
adjust :: (a -> a) -> Key -> IntMap a -> IntMap a
adjust f !key (Branch pivot left right)
  | key < pivot = Branch pivot (adjust f key left) right
  | otherwise = Branch pivot left (adjust f key right)
adjust f key (Leaf k old) | k == key = singleton key (f old)
adjust _ _ tree = tree

-- | 'adjust', whose function also takes the key.
adjustWithKey :: (Key -> a -> a) -> Key -> IntMap a -> IntMap a
adjustWithKey f key = adjust (f key) key

-- | Changes or removes the value at a key, if there is one.
update :: (a -> Maybe a) -> Key -> IntMap a -> IntMap a
update f = alter (>>= f)

-- | 'update', whose function also takes the key.
updateWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> IntMap a
updateWithKey f key = update (f key) key

-- | The old value at the key, and the result of 'updateWithKey'.
updateLookupWithKey :: (Key -> a -> Maybe a) -> Key -> IntMap a -> (Maybe a, IntMap a)
updateLookupWithKey f key tree = toTuple (Pair (lookup key tree) (updateWithKey f key tree))

-- | Adds, changes or removes the value at a key.
alter :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
alter f = alterEntry (storedMaybe . f)

-- | 'alter' with effects.
alterF :: Functor f => (Maybe a -> f (Maybe a)) -> Key -> IntMap a -> f (IntMap a)
alterF f key tree = maybe (delete key tree) (\new -> insert key new tree) <$> f (lookup key tree)

-- | Changes or removes the value at the least or at the greatest key.
updateMin, updateMax :: (a -> Maybe a) -> IntMap a -> IntMap a
updateMin = updateMinWithKey . const
updateMax = updateMaxWithKey . const

-- | 'updateMin' and 'updateMax', whose function also takes the key.
updateMinWithKey, updateMaxWithKey :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateMinWithKey _ Nil = error "updateMinWithKey Nil"
updateMinWithKey f tree = updateLeast (\key -> storedMaybe . f key) tree
updateMaxWithKey _ Nil = error "updateMaxWithKey Nil"
updateMaxWithKey f tree = updateGreatest (\key -> storedMaybe . f key) tree

-- | The entries of both maps, combining the values of a key that both have.
unionWith :: (a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWith = unionWithKey . const

-- | 'unionWith', whose function also takes the key.
unionWithKey :: (Key -> a -> a -> a) -> IntMap a -> IntMap a -> IntMap a
unionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) id id

-- | The entries of all the maps, combining the values of a key from the left.
unionsWith :: Foldable f => (a -> a -> a) -> f (IntMap a) -> IntMap a
unionsWith f = Foldable.foldl' (unionWith f) Nil

-- | The first map, with each value whose key is in the second changed or removed.
differenceWith :: (a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWith = differenceWithKey . const

-- | 'differenceWith', whose function also takes the key.
differenceWithKey :: (Key -> a -> b -> Maybe a) -> IntMap a -> IntMap b -> IntMap a
differenceWithKey f = mergeWithKey f id (const Nil)

-- | The keys that both maps have, with their values combined.
intersectionWith :: (a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWith = intersectionWithKey . const

-- | 'intersectionWith', whose function also takes the key.
intersectionWithKey :: (Key -> a -> b -> c) -> IntMap a -> IntMap b -> IntMap c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (const Nil) (const Nil)

-- | Combines two maps, given what to do with a key in both and with the submaps that only one has.
mergeWithKey
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
mergeWithKey inBoth = combineBy (\key x y -> storedMaybe (inBoth key x y))

-- | Applies a function to each value.
map :: (a -> b) -> IntMap a -> IntMap b
map f = mapEntries store (const f)

-- | Applies a function to each key and its value.
mapWithKey :: (Key -> a -> b) -> IntMap a -> IntMap b
mapWithKey f = mapEntries store f

-- | 'mapWithKey' with effects, in ascending order of keys.
traverseWithKey :: Applicative f => (Key -> a -> f b) -> IntMap a -> f (IntMap b)
traverseWithKey f = traverseEntries (\key value -> singleton key <$> f key value)

-- | 'mapMaybeWithKey' with effects, in ascending order of keys.
traverseMaybeWithKey :: Applicative f => (Key -> a -> f (Maybe b)) -> IntMap a -> f (IntMap b)
traverseMaybeWithKey f = traverseEntries (\key value -> maybe Nil (singleton key) <$> f key value)

-- | Threads an accumulator through the values, in ascending order of keys.
mapAccum :: (s -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccum f = mapAccumWithKey (const . f)

-- | 'mapAccum' whose function also takes the key, in ascending or in descending order of keys.
mapAccumWithKey, mapAccumRWithKey :: (s -> Key -> a -> (s, b)) -> s -> IntMap a -> (s, IntMap b)
mapAccumWithKey = accumulateForwards traverseWithKey
mapAccumRWithKey = accumulateBackwards traverseWithKey

-- | Applies a function to each key, combining values that meet. The value of the greater old key comes first.
mapKeysWith :: (a -> a -> a) -> (Key -> Key) -> IntMap a -> IntMap a
mapKeysWith combine f = foldlWithKey' (\tree key value -> insertWith combine (f key) value tree) Nil

-- | Changes or removes each value.
mapMaybe :: (a -> Maybe b) -> IntMap a -> IntMap b
mapMaybe = mapMaybeWithKey . const

-- | 'mapMaybe', whose function also takes the key.
mapMaybeWithKey :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
mapMaybeWithKey f = mapMaybeEntries (\key -> storedMaybe . f key)

-- | Applies a function to each value, and separates its 'Left' results from its 'Right' ones.
mapEither :: (a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEither = mapEitherWithKey . const

-- | 'mapEither', whose function also takes the key.
mapEitherWithKey :: (Key -> a -> Either b c) -> IntMap a -> (IntMap b, IntMap c)
mapEitherWithKey f tree =
  toTuple (Pair (mapMaybe (either Just (const Nothing)) results) (mapMaybe (either (const Nothing) Just) results))
  where results = mapWithKey f tree
