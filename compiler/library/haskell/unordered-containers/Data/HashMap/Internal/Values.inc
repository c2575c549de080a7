-- The operations that put values into a hash map: the body of both Data.HashMap.Lazy and Data.HashMap.Strict, which
-- differ only in the `store` that they import.

import Data.HashMap.Internal.Entry
import Data.HashMap.Internal.Instances ()
import Data.HashMap.Internal.Set (keysSet)
import Data.HashMap.Internal.Shared
import Data.HashMap.Internal.Trie
import Data.Hashable
import Prelude hiding (lookup, map)

-- | A map of one entry.
singleton :: Hashable k => k -> v -> HashMap k v
singleton key value = value `store` Leaf (hash key) key value

-- | Adds or replaces an entry.
insert :: (Eq k, Hashable k) => k -> v -> HashMap k v -> HashMap k v
insert key value trie = value `store` putLeaf (hash key) key value trie

-- | Adds an entry, or combines its value with the old one. The function takes the new value first.
insertWith :: (Eq k, Hashable k) => (v -> v -> v) -> k -> v -> HashMap k v -> HashMap k v
{-# INLINE insertWith #-}
insertWith f key value trie =
  put (\_ -> leafBy store code key value) (\_ old -> leafBy store code key (f value old)) code key trie
  where !code = hash key

-- | Changes the value for a key, if there is one.
adjust :: (Eq k, Hashable k) => (v -> v) -> k -> HashMap k v -> HashMap k v
adjust f = update (Just . f)

-- | Changes or removes the value for a key, if there is one.
update :: (Eq k, Hashable k) => (a -> Maybe a) -> k -> HashMap k a -> HashMap k a
update f = alter (>>= f)

-- | Adds, changes or removes the value for a key.
alter :: (Eq k, Hashable k) => (Maybe v -> Maybe v) -> k -> HashMap k v -> HashMap k v
{-# INLINE alter #-}
alter f key trie = settle code key old (storedMaybe (f old)) trie
  where
    !code = hash key
    !old = lookupHashed code key trie

-- | 'alter' with an effect.
alterF :: (Functor f, Eq k, Hashable k) => (Maybe v -> f (Maybe v)) -> k -> HashMap k v -> f (HashMap k v)
alterF f key !trie = fmap (\new -> settle code key old (storedMaybe new) trie) (f old)
  where
    !code = hash key
    old = lookupHashed code key trie

-- | The entries of both maps, combining the values of a key that they share.
unionWith :: (Eq k, Hashable k) => (v -> v -> v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWith f = unionWithKey (const f)

-- | 'unionWith', whose function also takes the key.
unionWithKey :: (Eq k, Hashable k) => (k -> v -> v -> v) -> HashMap k v -> HashMap k v -> HashMap k v
unionWithKey f = merge (\code key left right -> leafBy store code key (f key left right))

-- | Changes each value.
map :: (v1 -> v2) -> HashMap k v1 -> HashMap k v2
map f = mapWithKey (const f)

-- | 'map', whose function also takes the key.
mapWithKey :: (k -> v1 -> v2) -> HashMap k v1 -> HashMap k v2
mapWithKey f = refine (\code key value -> leafBy store code key (f key value))

-- | 'mapWithKey' with an effect.
traverseWithKey :: Applicative f => (k -> v1 -> f v2) -> HashMap k v1 -> f (HashMap k v2)
traverseWithKey f = traverseLeaves (\leaf key value -> fmap (\new -> new `store` leaf new) (f key value))

-- | Changes or removes each value.
mapMaybe :: (v1 -> Maybe v2) -> HashMap k v1 -> HashMap k v2
mapMaybe f = mapMaybeWithKey (const f)

-- | 'mapMaybe', whose function also takes the key.
mapMaybeWithKey :: (k -> v1 -> Maybe v2) -> HashMap k v1 -> HashMap k v2
mapMaybeWithKey f = refine (\code key value -> maybe Empty (Leaf code key) (storedMaybe (f key value)))

-- | The first map, where a function changes or removes the values whose keys are in the second.
differenceWith :: (Eq k, Hashable k) => (v -> w -> Maybe v) -> HashMap k v -> HashMap k w -> HashMap k v
differenceWith f left right = mapMaybeWithKey (\key value -> maybe (Just value) (f value) (lookup key right)) left

-- | Combines the values of the keys that are in both maps.
intersectionWith :: (Eq k, Hashable k) => (v1 -> v2 -> v3) -> HashMap k v1 -> HashMap k v2 -> HashMap k v3
intersectionWith f = intersectionWithKey (const f)

-- | 'intersectionWith', whose function also takes the key.
intersectionWithKey :: (Eq k, Hashable k) => (k -> v1 -> v2 -> v3) -> HashMap k v1 -> HashMap k v2 -> HashMap k v3
intersectionWithKey f left right = mapMaybeWithKey (\key value -> f key value <$> lookup key right) left

-- | The map of a list's entries. The last for a key wins.
fromList :: (Eq k, Hashable k) => [(k, v)] -> HashMap k v
{-# INLINE fromList #-}
fromList entries = fromEntries (\code key value -> value `store` putLeafInPlace code key value) entries

-- | The map of a list's entries, combining the values of one key. The function takes the later value first.
fromListWith :: (Eq k, Hashable k) => (v -> v -> v) -> [(k, v)] -> HashMap k v
{-# INLINE fromListWith #-}
fromListWith f entries = fromListWithKey (const f) entries

-- | 'fromListWith', whose function also takes the key.
fromListWithKey :: (Eq k, Hashable k) => (k -> v -> v -> v) -> [(k, v)] -> HashMap k v
{-# INLINE fromListWithKey #-}
fromListWithKey f entries = fromEntries add entries
  where
    add code key value =
      putInPlace (\_ -> leafBy store code key value) (\_ old -> leafBy store code key (f key value old)) code key
