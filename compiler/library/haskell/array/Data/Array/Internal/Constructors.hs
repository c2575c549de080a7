{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | The constructors that arrays have in GHC: the bounds, the number of elements, and the unlifted array.
module Data.Array.Internal.Constructors (pattern Array, pattern STArray, pattern UArray, pattern STUArray) where

import Base.Lifted
import Base.Primitive (arrayLength)
import Base.Unboxed
import Data.Array.Internal.Mutable (STArray, STUArray)
import qualified Data.Array.Internal.Mutable as Own
import Data.Array.Internal.Storage (Array, UArray)
import qualified Data.Array.Internal.Storage as Own

counted :: Slots e -> (Int, Slots e)
counted slots = (arrayLength slots, slots)

pattern Array :: i -> i -> Int -> Array# e -> Array i e
pattern Array low high count slots <- Own.Array low high (counted -> (count, Slots slots))
  where Array low high _ slots = Own.Array low high (Slots slots)

pattern STArray :: i -> i -> Int -> MutableArray# s e -> STArray s i e
pattern STArray low high count slots <-
  Own.STArray (Own.Array low high (counted -> (count, own -> MutableSlots slots)))
  where STArray low high _ slots = Own.STArray (Own.Array low high (disown (MutableSlots slots)))

pattern UArray :: i -> i -> Int -> ByteArray# -> UArray i e
pattern UArray low high count bytes <- Own.UArray low high count (Bytes bytes)
  where UArray low high count bytes = Own.UArray low high count (Bytes bytes)

pattern STUArray :: i -> i -> Int -> MutableByteArray# s -> STUArray s i e
pattern STUArray low high count bytes <- Own.STUArray (Own.UArray low high count (own -> MutableBytes bytes))
  where STUArray low high count bytes = Own.STUArray (Own.UArray low high count (disown (MutableBytes bytes)))

{-# COMPLETE Array #-}
{-# COMPLETE STArray #-}
{-# COMPLETE UArray #-}
{-# COMPLETE STUArray #-}
