-- | Big-endian Patricia trees, and the walks through them that maps and sets share.
--
-- A branch covers an aligned range of keys whose length is a power of two, and holds only the pivot: the first
-- key of the upper half. The pivot's lowest set bit gives the length, and 0 stands for the range of all keys.
-- So a search compares keys as in any search tree, and negative keys are no special case.
module Data.IntMap.Internal.Tree
  ( IntMap (..), Key, outside, branch, link, insertEntry, insertCombining, alterEntry
  , combineBy, mapEntries, traverseEntries, mapMaybeEntries, updateLeast, updateGreatest
  ) where

import Base.Primitive (wordLt)
import Control.Applicative (liftA2)
import Data.Bits

-- | The keys of an 'IntMap'.
type Key = Int

-- | A finite map from integers to values of type @a@.
data IntMap a
  = Branch !Key !(IntMap a) !(IntMap a)
    -- ^ Neither child is 'Nil'.
  | Leaf !Key a
  | Nil

-- | The bits in which the keys below a branch may differ.
varyingBits :: Key -> Int
{-# INLINE varyingBits #-}
varyingBits pivot = pivot `xor` (pivot - 1)

-- | Whether a key is out of the range of the branch with this pivot.
outside :: Key -> Key -> Bool
{-# INLINE outside #-}
outside key pivot = varyingBits pivot `wordLt` (key `xor` pivot)

-- | A branch whose children may be empty.
branch :: Key -> IntMap a -> IntMap a -> IntMap a
{-# INLINE branch #-}
branch _ Nil right = right
branch _ left Nil = left
branch pivot left right = Branch pivot left right

-- | Joins two trees with disjoint ranges, given a key in each range.
link :: Key -> IntMap a -> Key -> IntMap a -> IntMap a
link firstKey first secondKey second
  | firstKey < secondKey = branch (roundDown secondKey) first second
  | otherwise = branch (roundDown firstKey) second first
  where
    !highest = 63 - countLeadingZeros (firstKey `xor` secondKey)
    roundDown key = (key `unsafeShiftR` highest) `unsafeShiftL` highest

-- | Adds or replaces an entry.
insertEntry :: Key -> a -> IntMap a -> IntMap a
insertEntry key value tree = insertCombining (const id) Nothing key value tree

-- | Adds an entry. A value already there is replaced, or given as the second argument to the function if any.
-- @store@ is applied to the new value and its leaf.
insertCombining :: (a -> IntMap a -> IntMap a) -> Maybe (a -> a -> a) -> Key -> a -> IntMap a -> IntMap a
{-# INLINE insertCombining #-}
insertCombining store combine !key value = go
  where
    go tree@(Branch pivot left right)
      | key `outside` pivot = link key (leaf value) pivot tree
      | key < pivot = Branch pivot (go left) right
      | otherwise = Branch pivot left (go right)
    go tree@(Leaf k old)
      | k == key = maybe (leaf value) (\f -> leaf (f value old)) combine
      | otherwise = link key (leaf value) k tree
    go Nil = leaf value
    leaf new = new `store` Leaf key new

-- | Adds, changes or removes the value at a key.
alterEntry :: (Maybe a -> Maybe a) -> Key -> IntMap a -> IntMap a
{-# INLINE alterEntry #-}
alterEntry f !key = go
  where
    go tree@(Branch pivot left right)
      | key `outside` pivot = beside pivot tree
      | key < pivot = branch pivot (go left) right
      | otherwise = branch pivot left (go right)
    go tree@(Leaf k old) = if k == key then maybe Nil (Leaf key) (f (Just old)) else beside k tree
    go Nil = maybe Nil (Leaf key) (f Nothing)
    beside other tree = case f Nothing of
      Nothing -> tree
      Just new -> link key (Leaf key new) other tree

-- | Combines two maps, given what to do with a key in both and with the subtrees that only one has.
combineBy
  :: (Key -> a -> b -> Maybe c) -> (IntMap a -> IntMap c) -> (IntMap b -> IntMap c) -> IntMap a -> IntMap b -> IntMap c
{-# INLINE combineBy #-}
combineBy inBoth onlyFirst onlySecond = go
  where
    go Nil second = onlySecond second
    go first Nil = onlyFirst first
    go (Leaf key x) (Leaf other y) | key == other = maybe Nil (Leaf key) (inBoth key x y)
    go (Branch pivot left right) (Branch other low high) | pivot == other = branch pivot (go left low) (go right high)
    go (Branch pivot left right) second | pivot `covers` second =
      if anchor second < pivot
        then branch pivot (go left second) (onlyFirst right)
        else branch pivot (onlyFirst left) (go right second)
    go first (Branch pivot low high) | pivot `covers` first =
      if anchor first < pivot
        then branch pivot (go first low) (onlySecond high)
        else branch pivot (onlySecond low) (go first high)
    go first second = link (anchor first) (onlyFirst first) (anchor second) (onlySecond second)

-- | Whether a tree lies within one half of the range of the branch with this pivot.
covers :: Key -> IntMap a -> Bool
covers pivot (Branch other _ _) = varyingBits other `wordLt` varyingBits pivot && not (other `outside` pivot)
covers pivot tree = not (anchor tree `outside` pivot)

-- | A key in the range of a tree.
anchor :: IntMap a -> Key
anchor (Branch pivot _ _) = pivot
anchor (Leaf key _) = key
anchor Nil = 0

-- | Replaces each value. The first function is applied to each new value and its leaf.
mapEntries :: (b -> IntMap b -> IntMap b) -> (Key -> a -> b) -> IntMap a -> IntMap b
{-# INLINE mapEntries #-}
mapEntries store f = go
  where
    go (Branch pivot left right) = Branch pivot (go left) (go right)
    go (Leaf key value) = let new = f key value in new `store` Leaf key new
    go Nil = Nil

-- | Replaces each leaf by the leaf or empty tree that an action gives, in ascending order of keys.
traverseEntries :: Applicative f => (Key -> a -> f (IntMap b)) -> IntMap a -> f (IntMap b)
{-# INLINE traverseEntries #-}
traverseEntries f = go
  where
    go (Branch pivot left right) = liftA2 (branch pivot) (go left) (go right)
    go (Leaf key value) = f key value
    go Nil = pure Nil

-- | Replaces or removes each value.
mapMaybeEntries :: (Key -> a -> Maybe b) -> IntMap a -> IntMap b
{-# INLINE mapMaybeEntries #-}
mapMaybeEntries f = go
  where
    go (Branch pivot left right) = branch pivot (go left) (go right)
    go (Leaf key value) = maybe Nil (Leaf key) (f key value)
    go Nil = Nil

-- | Changes or removes the value at the least or at the greatest key.
updateLeast, updateGreatest :: (Key -> a -> Maybe a) -> IntMap a -> IntMap a
updateLeast f (Branch pivot left right) = branch pivot (updateLeast f left) right
updateLeast f tree = mapMaybeEntries f tree
updateGreatest f (Branch pivot left right) = branch pivot left (updateGreatest f right)
updateGreatest f tree = mapMaybeEntries f tree
