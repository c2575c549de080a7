{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | "Data.IntMap.Lazy" and its merges, with the nodes of the tree as containers describes them.
module Data.IntMap.Internal
  ( IntMap (Bin, Tip, Nil), Prefix, Mask, module Data.IntMap.Lazy, module Data.IntMap.Merge.Lazy
  , bin, link, zero, mask, match, nomatch, shorter, branchMask
  ) where

import Data.Bits
import Data.IntMap.Internal.Tree
import Data.IntMap.Lazy
import Data.IntMap.Merge.Lazy

-- | The high bits that the keys of a branch share, and the next bit, in which they differ.
type Prefix = Int
type Mask = Int

-- | A branch, whose first child has that bit clear.
pattern Bin :: Prefix -> Mask -> IntMap a -> IntMap a -> IntMap a
pattern Bin prefix lowest clear set <- (branchParts -> Just (prefix, lowest, clear, set))
  where Bin prefix lowest clear set = bin prefix lowest clear set

pattern Tip :: Key -> a -> IntMap a
pattern Tip key value = Leaf key value
{-# COMPLETE Bin, Tip, Nil #-}

branchParts :: IntMap a -> Maybe (Prefix, Mask, IntMap a, IntMap a)
{-# INLINE branchParts #-}
branchParts (Branch 0 negative others) = Just (0, minBound, others, negative)
branchParts (Branch pivot left right) =
  let lowest = pivot .&. negate pivot in Just (pivot - lowest, lowest, left, right)
branchParts _ = Nothing

-- | 'Bin' whose children may be empty.
bin :: Prefix -> Mask -> IntMap a -> IntMap a -> IntMap a
bin prefix lowest clear set = if lowest < 0 then branch 0 set clear else branch (prefix + lowest) clear set

-- | Whether a key has the bit clear.
zero :: Key -> Mask -> Bool
zero key lowest = key .&. lowest == 0

-- | What a key has above the bit.
mask :: Key -> Mask -> Prefix
mask key lowest = key .&. negate (2 * lowest)

match, nomatch :: Key -> Prefix -> Mask -> Bool
match key prefix lowest = mask key lowest == prefix
nomatch key prefix = not . match key prefix

-- | Whether the first bit is the higher.
shorter :: Mask -> Mask -> Bool
shorter one other = countLeadingZeros one < countLeadingZeros other

-- | The highest bit in which two differ.
branchMask :: Prefix -> Prefix -> Mask
branchMask one other = bit (63 - countLeadingZeros (one `xor` other))
