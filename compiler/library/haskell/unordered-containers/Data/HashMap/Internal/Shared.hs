-- | The operations on hash maps that store no new value, and so are the same for lazy and strict maps.
module Data.HashMap.Internal.Shared
  ( HashMap, empty, null, size, member, lookup, (!?), (!), findWithDefault, lookupDefault, delete
  , isSubmapOf, isSubmapOfBy, union, unions, compose, mapKeys, difference, intersection, filter, filterWithKey
  , foldMapWithKey, foldr, foldl, foldr', foldl', foldrWithKey, foldlWithKey, foldrWithKey', foldlWithKey'
  , keys, elems, toList
  ) where

import Base.Core (build)
import Data.HashMap.Internal.Entry
import Data.HashMap.Internal.Trie
import Data.Hashable
import qualified Data.List as List
import Prelude hiding (filter, foldl, foldl', foldr, lookup, null)

infixl 9 !

-- | The map without entries.
empty :: HashMap k v
empty = Empty

-- | Whether there are no entries.
null :: HashMap k v -> Bool
null Empty = True
null _ = False

-- | The number of entries, in linear time.
size :: HashMap k v -> Int
size = foldl' (\count _ -> count + 1) 0

-- | Whether a key has an entry.
member :: (Eq k, Hashable k) => k -> HashMap k a -> Bool
member key trie = find False (\_ _ -> True) (hash key) key trie

-- | The value for a key.
lookup :: (Eq k, Hashable k) => k -> HashMap k v -> Maybe v
lookup key trie = find Nothing (const Just) (hash key) key trie

-- | 'lookup' as an operator.
(!?) :: (Eq k, Hashable k) => HashMap k v -> k -> Maybe v
trie !? key = lookup key trie

-- | The value for a key that must be there.
(!) :: (Eq k, Hashable k) => HashMap k v -> k -> v
trie ! key = findWithDefault (error "Data.HashMap.Internal.(!): key not found") key trie

-- | The value for a key, or else the given one.
findWithDefault, lookupDefault :: (Eq k, Hashable k) => v -> k -> HashMap k v -> v
findWithDefault fallback key trie = find fallback (const id) (hash key) key trie
lookupDefault = findWithDefault

-- | Removes a key's entry, if there is one.
delete :: (Eq k, Hashable k) => k -> HashMap k v -> HashMap k v
delete key trie = let !code = hash key in find trie (\_ _ -> remove code key trie) code key trie

-- | Whether each entry of the first map is in the second.
isSubmapOf :: (Eq k, Hashable k, Eq v) => HashMap k v -> HashMap k v -> Bool
isSubmapOf = isSubmapOfBy (==)

-- | Whether each key of the first map is in the second, with a related value.
isSubmapOfBy :: (Eq k, Hashable k) => (v1 -> v2 -> Bool) -> HashMap k v1 -> HashMap k v2 -> Bool
isSubmapOfBy related small large =
  foldrWithKey (\key value rest -> maybe False (related value) (lookup key large) && rest) True small

-- | The entries of both maps. The first wins.
union :: (Eq k, Hashable k) => HashMap k v -> HashMap k v -> HashMap k v
union = merge (\code key value _ -> Leaf code key value)

-- | The entries of all the maps. The first wins.
unions :: (Eq k, Hashable k) => [HashMap k v] -> HashMap k v
unions = List.foldl' union Empty

-- | Looks each value of the second map up in the first.
compose :: (Eq b, Hashable b) => HashMap b c -> HashMap a b -> HashMap a c
compose outer !inner
  | null outer = Empty
  | otherwise = refine (\code key value -> maybe Empty (Leaf code key) (lookup value outer)) inner

-- | Changes each key. Of the entries that come to share one, the first wins.
mapKeys :: (Eq k2, Hashable k2) => (k1 -> k2) -> HashMap k1 v -> HashMap k2 v
mapKeys f = foldrWithKey' (\old -> let key = f old in putLeaf (hash key) key) Empty

-- | The entries of the first map whose keys are not, or are, in the second.
difference, intersection :: (Eq k, Hashable k) => HashMap k v -> HashMap k w -> HashMap k v
difference left right = refine (\code key value -> find (Leaf code key value) (\_ _ -> Empty) code key right) left
intersection left right = refine (\code key value -> find Empty (\_ _ -> Leaf code key value) code key right) left

-- | The entries whose values pass a test.
filter :: (v -> Bool) -> HashMap k v -> HashMap k v
filter test = filterWithKey (const test)

-- | The entries that pass a test.
filterWithKey :: (k -> v -> Bool) -> HashMap k v -> HashMap k v
filterWithKey test = refine (\code key value -> if test key value then Leaf code key value else Empty)

-- | Combines what a function gives for each entry.
foldMapWithKey :: Monoid m => (k -> v -> m) -> HashMap k v -> m
foldMapWithKey f = foldrWithKey (\key value rest -> f key value <> rest) mempty

-- | Folds the values from the right, lazily or strictly.
foldr, foldr' :: (v -> a -> a) -> a -> HashMap k v -> a
{-# INLINE foldr #-}
foldr f = foldrWithKey (const f)
foldr' f = foldrWithKey' (const f)

-- | Folds the values from the left, lazily or strictly.
foldl, foldl' :: (a -> v -> a) -> a -> HashMap k v -> a
foldl f = foldlWithKey (\sofar _ -> f sofar)
{-# INLINE foldl' #-}
foldl' f = foldlWithKey' (\sofar _ -> f sofar)

-- | Folds the entries from the right, lazily or strictly.
foldrWithKey, foldrWithKey' :: (k -> v -> a -> a) -> a -> HashMap k v -> a
foldrWithKey = foldrLeaves
foldrWithKey' = foldrLeaves'

-- | Folds the entries from the left, lazily or strictly.
foldlWithKey, foldlWithKey' :: (a -> k -> v -> a) -> a -> HashMap k v -> a
foldlWithKey = foldlLeaves
{-# INLINE foldlWithKey' #-}
foldlWithKey' f = foldlLeaves' (\sofar _ -> f sofar)

-- | The keys.
keys :: HashMap k v -> [k]
{-# INLINE keys #-}
keys trie = build (\cons nil -> foldrLeaves (\key _ -> cons key) nil trie)

-- | The values.
elems :: HashMap k v -> [v]
{-# INLINE elems #-}
elems trie = build (\cons nil -> foldrLeaves (const cons) nil trie)

-- | The entries.
toList :: HashMap k v -> [(k, v)]
{-# INLINE toList #-}
toList trie = build (\cons nil -> foldrLeaves (\key value -> cons (key, value)) nil trie)
