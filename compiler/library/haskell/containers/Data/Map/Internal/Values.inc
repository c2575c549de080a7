-- The operations that put values into a map: the body of both Data.Map.Lazy and Data.Map.Strict, which differ
-- only in the `store` that they import.

import Control.Applicative (liftA3)
import Data.Containers.Internal.Common
import qualified Data.Foldable as Foldable
import Data.Map.Internal.Build
import Data.Map.Internal.Search
import Data.Map.Internal.Shared
import Data.Map.Internal.Tree
import Data.Semigroup (Arg (..))
import Data.Set.Internal (Set (Set))
import Prelude hiding (lookup, map)

-- | A map of one entry.
singleton :: k -> a -> Map k a
singleton key value = value `store` leaf key value

-- | The map from each element of a set to a function's result on it.
fromSet :: (k -> a) -> Set k -> Map k a
fromSet f (Set tree) = mapWithKey (\key _ -> f key) tree

-- | The map of a list's entries. The last for a key wins.
fromList :: Ord k => [(k, a)] -> Map k a
fromList entries = buildFromList store entries

-- | The map of a list's entries, combining the values of one key. The function takes the later value first.
fromListWith :: Ord k => (a -> a -> a) -> [(k, a)] -> Map k a
{-# INLINE fromListWith #-}
fromListWith f entries = Foldable.foldl' (\tree (key, value) -> insertWith f key value tree) Tip entries

-- | 'fromListWith', whose function also takes the key.
fromListWithKey :: Ord k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromListWithKey f = Foldable.foldl' (\tree (key, value) -> insertWithKey f key value tree) Tip

-- | 'fromList' in linear time, for keys in ascending or in descending order.
fromAscList, fromDescList :: Eq k => [(k, a)] -> Map k a
fromAscList = fromAscListWith const
fromDescList = fromDescListWith const

-- | 'fromListWith' in linear time, for keys in ascending or in descending order.
fromAscListWith, fromDescListWith :: Eq k => (a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWith f = fromAscListWithKey (const f)
fromDescListWith f = fromDescListWithKey (const f)

-- | 'fromListWithKey' in linear time, for keys in ascending or in descending order.
fromAscListWithKey, fromDescListWithKey :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> Map k a
fromAscListWithKey f = fromDistinctAscList . combineAdjacent f
fromDescListWithKey f = fromDistinctDescList . combineAdjacent f

-- | 'fromList' in linear time, for distinct keys in ascending or in descending order.
fromDistinctAscList, fromDistinctDescList :: [(k, a)] -> Map k a
fromDistinctAscList = collapse . Foldable.foldl' (\pending (key, value) -> value `store` push key value pending) Bottom
fromDistinctDescList = fromDistinctAscList . reverse

-- | Adds or replaces an entry.
insert :: Ord k => k -> a -> Map k a -> Map k a
insert key value tree = value `store` insertEntry key value tree

-- | Adds an entry, or combines its value (the first argument of the function) with the one already there.
insertWith :: Ord k => (a -> a -> a) -> k -> a -> Map k a -> Map k a
{-# INLINE insertWith #-}
insertWith f key value tree = insertCombining store (Just f) key value tree

-- | 'insertWith', whose function also takes the key.
insertWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> Map k a
insertWithKey f key = insertWith (f key) key

-- | The old value at the key, and the result of 'insertWithKey'.
insertLookupWithKey :: Ord k => (k -> a -> a -> a) -> k -> a -> Map k a -> (Maybe a, Map k a)
insertLookupWithKey f key value tree = toTuple (Pair (lookup key tree) (insertWithKey f key value tree))

-- | Changes the value at a key, if there is one.
adjust :: Ord k => (a -> a) -> k -> Map k a -> Map k a
adjust f = adjustWithKey (const f)

-- | 'adjust', whose function also takes the key.
adjustWithKey :: Ord k => (k -> a -> a) -> k -> Map k a -> Map k a
adjustWithKey _ !_ Tip = Tip
adjustWithKey f key (Node total k old left right) = case compare key k of
  LT -> Node total k old (adjustWithKey f key left) right
  EQ -> let new = f k old in new `store` Node total k new left right
  GT -> Node total k old left (adjustWithKey f key right)

-- | Changes or removes the value at a key, if there is one.
update :: Ord k => (a -> Maybe a) -> k -> Map k a -> Map k a
update f = alter (>>= f)

-- | 'update', whose function also takes the key.
updateWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> Map k a
updateWithKey f key = update (f key) key

-- | The changed or else the removed value, and the result of 'updateWithKey'.
updateLookupWithKey :: Ord k => (k -> a -> Maybe a) -> k -> Map k a -> (Maybe a, Map k a)
updateLookupWithKey f key tree = case lookup key tree of
  Nothing -> (Nothing, tree)
  Just old -> toTuple $ case f key old of
    Nothing -> Pair (Just old) (delete key tree)
    Just new -> Pair (Just new) (adjust (const new) key tree)

-- | Adds, changes or removes the value at a key.
alter :: Ord k => (Maybe a -> Maybe a) -> k -> Map k a -> Map k a
alter f !key Tip = maybe Tip (singleton key) (f Nothing)
alter f key (Node total k old left right) = case compare key k of
  LT -> balance k old (alter f key left) right
  EQ -> maybe (glue left right) (\new -> new `store` Node total k new left right) (f (Just old))
  GT -> balance k old left (alter f key right)

-- | 'alter' with effects.
alterF :: (Ord k, Functor f) => (Maybe a -> f (Maybe a)) -> k -> Map k a -> f (Map k a)
alterF f !key tree = (\new -> alter (const new) key tree) <$> f (lookup key tree)

-- | Changes or removes the value at a position.
updateAt :: (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updateAt f = updatePosition "Map.updateAt: index out of range" (\key -> storedMaybe . f key)

-- | Changes or removes the value at the least or at the greatest key.
updateMin, updateMax :: (a -> Maybe a) -> Map k a -> Map k a
updateMin f = updateMinWithKey (const f)
updateMax f = updateMaxWithKey (const f)

-- | 'updateMin' and 'updateMax', whose function also takes the key.
updateMinWithKey, updateMaxWithKey :: (k -> a -> Maybe a) -> Map k a -> Map k a
updateMinWithKey f tree = if size tree == 0 then tree else updateAt f 0 tree
updateMaxWithKey f tree = if size tree == 0 then tree else updateAt f (size tree - 1) tree

-- | The entries of both maps, combining the values of a key that both have.
unionWith :: Ord k => (a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWith f = unionWithKey (const f)

-- | 'unionWith', whose function also takes the key.
unionWithKey :: Ord k => (k -> a -> a -> a) -> Map k a -> Map k a -> Map k a
unionWithKey _ first Tip = first
unionWithKey _ Tip second = second
unionWithKey f (Node _ key value left right) second = case splitAround key second of
  Split low found high ->
    let join new = link key new (unionWithKey f left low) (unionWithKey f right high)
    in maybe (join value) (\other -> let new = f key value other in new `store` join new) found

-- | The entries of all the maps, combining the values of a key from the left.
unionsWith :: (Foldable f, Ord k) => (a -> a -> a) -> f (Map k a) -> Map k a
unionsWith f = Foldable.foldl' (unionWith f) Tip

-- | The first map, with each value whose key is in the second changed or removed.
differenceWith :: Ord k => (a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWith f = differenceWithKey (const f)

-- | 'differenceWith', whose function also takes the key.
differenceWithKey :: Ord k => (k -> a -> b -> Maybe a) -> Map k a -> Map k b -> Map k a
differenceWithKey f = mergeWithKey f id (const Tip)

-- | The keys that both maps have, with their values combined.
intersectionWith :: Ord k => (a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWith f = intersectionWithKey (const f)

-- | 'intersectionWith', whose function also takes the key.
intersectionWithKey :: Ord k => (k -> a -> b -> c) -> Map k a -> Map k b -> Map k c
intersectionWithKey f = mergeWithKey (\key x y -> Just (f key x y)) (const Tip) (const Tip)

-- | Combines two maps, given what to do with a key in both and with the submaps that only one has.
mergeWithKey
  :: Ord k
  => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
mergeWithKey inBoth = combineBy (\key x y -> storedMaybe (inBoth key x y))

-- | Applies a function to each value.
map :: (a -> b) -> Map k a -> Map k b
map f = mapEntries store (const f)

-- | Applies a function to each key and its value.
mapWithKey :: (k -> a -> b) -> Map k a -> Map k b
mapWithKey f = mapEntries store f

-- | 'mapWithKey' with effects, in ascending order of keys.
traverseWithKey :: Applicative f => (k -> a -> f b) -> Map k a -> f (Map k b)
traverseWithKey f = traverseEntries store f

-- | 'mapMaybeWithKey' with effects, in ascending order of keys.
traverseMaybeWithKey :: Applicative f => (k -> a -> f (Maybe b)) -> Map k a -> f (Map k b)
traverseMaybeWithKey f = go
  where
    go Tip = pure Tip
    go (Node _ key value left right) =
      liftA3 (\low new high -> linkMaybe key (storedMaybe new) low high) (go left) (f key value) (go right)

-- | Threads an accumulator through the values, in ascending order of keys.
mapAccum :: (s -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccum f = mapAccumWithKey (\state _ -> f state)

-- | 'mapAccum' whose function also takes the key, in ascending or in descending order of keys.
mapAccumWithKey, mapAccumRWithKey :: (s -> k -> a -> (s, b)) -> s -> Map k a -> (s, Map k b)
mapAccumWithKey = accumulateForwards traverseWithKey
mapAccumRWithKey = accumulateBackwards traverseWithKey

-- | Applies a function to each key, combining values that meet. The value of the greater old key comes first.
mapKeysWith :: Ord j => (a -> a -> a) -> (k -> j) -> Map k a -> Map j a
mapKeysWith combine f = foldlWithKey' (\tree key value -> insertWith combine (f key) value tree) Tip

-- | Changes or removes each value.
mapMaybe :: (a -> Maybe b) -> Map k a -> Map k b
mapMaybe f = mapMaybeWithKey (const f)

-- | 'mapMaybe', whose function also takes the key.
mapMaybeWithKey :: (k -> a -> Maybe b) -> Map k a -> Map k b
mapMaybeWithKey f = mapMaybeEntries (\key -> storedMaybe . f key)

-- | Applies a function to each value, and separates its 'Left' results from its 'Right' ones.
mapEither :: (a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEither f = mapEitherWithKey (const f)

-- | 'mapEither', whose function also takes the key.
mapEitherWithKey :: (k -> a -> Either b c) -> Map k a -> (Map k b, Map k c)
mapEitherWithKey f = toTuple . partitionBy (\key -> storedEither . f key)

-- | The map of a set's keys to the values that go with them.
fromArgSet :: Set (Arg k a) -> Map k a
fromArgSet entries = fromDistinctAscList [(key, value) | Arg key value <- Foldable.toList entries]
