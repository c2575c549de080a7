-- | Folding a map, and turning it into lists.
module Data.Map.Internal.Fold where

import Base.Core (build)
import Data.Map.Internal.Tree
import Prelude hiding (foldl, foldl', foldr)

-- | Folds the entries from the right. With a stack of its own it calls itself once in each step, like a fold of a
-- list, and so becomes a loop when it folds actions.
foldrWithKey :: (k -> a -> b -> b) -> b -> Map k a -> b
{-# INLINE foldrWithKey #-}
foldrWithKey f end tree = go tree Bottom
  where
    go (Node _ key value Tip right) above = visit key value right above
    go (Node _ key value left right) above = go left (Pending key value right above)
    go Tip (Pending key value right above) = visit key value right above
    go Tip Bottom = end
    visit !key value !right !above = f key value (go right above)

-- | Folds the entries from the left.
foldlWithKey :: (b -> k -> a -> b) -> b -> Map k a -> b
{-# INLINE foldlWithKey #-}
foldlWithKey f start tree = go start tree
  where
    go before Tip = before
    go before (Node _ key value left right) = go (f (go before left) key value) right

-- | Folds the entries from the right, evaluating each step.
foldrWithKey' :: (k -> a -> b -> b) -> b -> Map k a -> b
{-# INLINE foldrWithKey' #-}
foldrWithKey' f end tree = go tree end
  where
    go Tip !rest = rest
    go (Node _ key value left right) rest = let !after = go right rest in go left (f key value after)

-- | Folds the entries from the left, evaluating each step.
foldlWithKey' :: (b -> k -> a -> b) -> b -> Map k a -> b
{-# INLINE foldlWithKey' #-}
foldlWithKey' f start tree = go start tree
  where
    go !before Tip = before
    go before (Node _ key value left right) = let !middle = go before left in go (f middle key value) right

-- | Combines the results of a function on each entry.
foldMapWithKey :: Monoid m => (k -> a -> m) -> Map k a -> m
foldMapWithKey f = go
  where
    go Tip = mempty
    go (Node 2 key value _ _) = f key value
    go (Node _ key value left right) = go left <> (f key value <> go right)

-- | Folds the values from the right, lazily or evaluating each step.
foldr, foldr' :: (a -> b -> b) -> b -> Map k a -> b
{-# INLINE foldr #-}
foldr f end tree = foldrWithKey (\_ value rest -> f value rest) end tree
{-# INLINE foldr' #-}
foldr' f end tree = foldrWithKey' (\_ value rest -> f value rest) end tree

-- | Folds the values from the left, lazily or evaluating each step.
foldl, foldl' :: (b -> a -> b) -> b -> Map k a -> b
{-# INLINE foldl #-}
foldl f start tree = foldlWithKey (\before _ value -> f before value) start tree
{-# INLINE foldl' #-}
foldl' f start tree = foldlWithKey' (\before _ value -> f before value) start tree

-- | The keys, in ascending order.
keys :: Map k a -> [k]
{-# INLINE keys #-}
keys tree = build (\cons nil -> foldrWithKey (\key _ rest -> cons key rest) nil tree)

-- | The values, in ascending order of their keys.
elems :: Map k a -> [a]
{-# INLINE elems #-}
elems tree = build (\cons nil -> foldr cons nil tree)

-- | The entries, in ascending order of their keys.
toList, toAscList, assocs :: Map k a -> [(k, a)]
{-# INLINE toList #-}
toList tree = build (\cons nil -> foldrWithKey (\key value rest -> cons (key, value) rest) nil tree)
toAscList = toList
assocs = toList

-- | The entries, in descending order of their keys.
toDescList :: Map k a -> [(k, a)]
toDescList = foldlWithKey (\before key value -> (key, value) : before) []
