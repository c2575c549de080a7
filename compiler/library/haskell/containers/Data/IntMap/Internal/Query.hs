-- | Looking things up in a map of integers, and folding it.
module Data.IntMap.Internal.Query where

import Base.Core (build)
import Control.Applicative ((<|>))
import Data.IntMap.Internal.Tree
import Data.Maybe (fromMaybe, isJust, isNothing)
import Prelude hiding (foldl, foldl', foldr, lookup, null)

infixl 9 !, !?

-- | Whether the map has no entries.
null :: IntMap a -> Bool
null Nil = True
null _ = False

-- | The number of entries, in linear time.
size :: IntMap a -> Int
size = foldl' (\count _ -> count + 1) 0

-- | The value at a key, if there is one.
lookup :: Key -> IntMap a -> Maybe a
{-# INLINE lookup #-}
lookup !key = go
  where
    go (Branch pivot left right) = if key < pivot then go left else go right
    go (Leaf k value) | k == key = Just value
    go _ = Nothing

-- | Whether the key is in the map, and whether it is not.
member, notMember :: Key -> IntMap a -> Bool
member key tree = isJust (lookup key tree)
notMember key tree = isNothing (lookup key tree)

-- | The value at a key, or else the default.
findWithDefault :: a -> Key -> IntMap a -> a
findWithDefault fallback key tree = fromMaybe fallback (lookup key tree)

-- | The value at a key, which must be there.
(!) :: IntMap a -> Key -> a
tree ! key = fromMaybe (error ("IntMap.!: key " ++ show key ++ " is not an element of the map")) (lookup key tree)

-- | The value at a key, if there is one.
(!?) :: IntMap a -> Key -> Maybe a
tree !? key = lookup key tree

-- | The entry with the nearest key that is less than, at most, greater than or at least the given one.
lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntMap a -> Maybe (Key, a)
lookupLT key tree = if key == minBound then Nothing else lookupLE (key - 1) tree
lookupLE key (Branch pivot left right)
  | key < pivot = lookupLE key left
  | otherwise = lookupLE key right <|> lookupMax left
lookupLE key (Leaf k value) | k <= key = Just (k, value)
lookupLE _ _ = Nothing
lookupGT key tree = if key == maxBound then Nothing else lookupGE (key + 1) tree
lookupGE key (Branch pivot left right)
  | key < pivot = lookupGE key left <|> lookupMin right
  | otherwise = lookupGE key right
lookupGE key (Leaf k value) | k >= key = Just (k, value)
lookupGE _ _ = Nothing

-- | The entry with the least or the greatest key.
lookupMin, lookupMax :: IntMap a -> Maybe (Key, a)
lookupMin (Branch _ left _) = lookupMin left
lookupMin (Leaf key value) = Just (key, value)
lookupMin Nil = Nothing
lookupMax (Branch _ _ right) = lookupMax right
lookupMax tree = lookupMin tree

-- | The entry with the least or the greatest key, of a map that is not empty.
findMin, findMax :: IntMap a -> (Key, a)
findMin = fromMaybe (error "findMin: empty map has no minimal element") . lookupMin
findMax = fromMaybe (error "findMax: empty map has no maximal element") . lookupMax

-- | Folds the entries from the right, lazily or evaluating each step.
foldrWithKey, foldrWithKey' :: (Key -> a -> b -> b) -> b -> IntMap a -> b
{-# INLINE foldrWithKey #-}
foldrWithKey f end tree = go tree []
  where
    -- With a stack of its own it calls itself once in each step, and so becomes a loop when it folds actions.
    go (Branch _ (Leaf key value) right) later = visit key value right later
    go (Branch _ left right) later = go left (right : later)
    go (Leaf key value) (next : later) = visit key value next later
    go (Leaf key value) [] = visit key value Nil []
    go Nil _ = end
    visit !key value next later = f key value (go next later)
{-# INLINE foldrWithKey' #-}
foldrWithKey' f end tree = go tree end
  where
    go (Branch _ left right) !rest = go left (go right rest)
    go (Leaf key value) rest = f key value rest
    go Nil rest = rest

-- | Folds the entries from the left, lazily or evaluating each step.
foldlWithKey, foldlWithKey' :: (b -> Key -> a -> b) -> b -> IntMap a -> b
{-# INLINE foldlWithKey #-}
foldlWithKey f start tree = go start tree
  where
    go before (Branch _ left right) = go (go before left) right
    go before (Leaf key value) = f before key value
    go before Nil = before
{-# INLINE foldlWithKey' #-}
foldlWithKey' f start tree = go start tree
  where
    go !before (Branch _ left right) = go (go before left) right
    go before (Leaf key value) = f before key value
    go before Nil = before

-- | Combines the results of a function on each entry.
foldMapWithKey :: Monoid m => (Key -> a -> m) -> IntMap a -> m
foldMapWithKey f (Branch _ left right) = foldMapWithKey f left <> foldMapWithKey f right
foldMapWithKey f (Leaf key value) = f key value
foldMapWithKey _ Nil = mempty

-- | Folds the values from the right, lazily or evaluating each step.
foldr, foldr' :: (a -> b -> b) -> b -> IntMap a -> b
{-# INLINE foldr #-}
foldr f = foldrWithKey (const f)
{-# INLINE foldr' #-}
foldr' f = foldrWithKey' (const f)

-- | Folds the values from the left, lazily or evaluating each step.
foldl, foldl' :: (b -> a -> b) -> b -> IntMap a -> b
{-# INLINE foldl #-}
foldl f = foldlWithKey (\before _ -> f before)
{-# INLINE foldl' #-}
foldl' f = foldlWithKey' (\before _ -> f before)

-- | The keys, in ascending order.
keys :: IntMap a -> [Key]
{-# INLINE keys #-}
keys tree = build (\cons nil -> foldrWithKey (\key _ rest -> cons key rest) nil tree)

-- | The values, in ascending order of their keys.
elems :: IntMap a -> [a]
{-# INLINE elems #-}
elems tree = build (\cons nil -> foldr cons nil tree)

-- | The entries, in ascending order of their keys.
toList, toAscList, assocs :: IntMap a -> [(Key, a)]
{-# INLINE toList #-}
toList tree = build (\cons nil -> foldrWithKey (\key value rest -> cons (key, value) rest) nil tree)
toAscList = toList
assocs = toList

-- | The entries, in descending order of their keys.
toDescList :: IntMap a -> [(Key, a)]
toDescList = foldlWithKey (\before key value -> (key, value) : before) []
