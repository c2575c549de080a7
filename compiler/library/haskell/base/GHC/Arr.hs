-- | Boxed arrays, with access by offset.
module GHC.Arr
  ( module Data.Array, Ix (unsafeIndex, unsafeRangeSize), amap, numElements, unsafeAt
  , unsafeArray, unsafeAccumArray, unsafeReplace, unsafeAccum, safeIndex, safeRangeSize
  , STArray, newSTArray, readSTArray, writeSTArray, unsafeReadSTArray, unsafeWriteSTArray
  , freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  ) where

import Base.Ix (Ix (..))
import Control.Monad.ST (ST)
import Data.Array
import Data.Array.Base hiding (accum, accumArray, array, assocs, bounds, elems, indices, ixmap, listArray, (!), (//))
import Data.Array.ST (STArray)

-- | A new array that holds one value everywhere.
newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray = newArray

-- | The element at an index.
readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray = readArray

-- | Replaces the element at an index.
writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray = writeArray

-- | The element at an offset.
unsafeReadSTArray :: Ix i => STArray s i e -> Int -> ST s e
unsafeReadSTArray = unsafeRead

-- | Replaces the element at an offset.
unsafeWriteSTArray :: Ix i => STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray = unsafeWrite

-- | An immutable copy, or (unsafe) the array itself.
freezeSTArray, unsafeFreezeSTArray :: Ix i => STArray s i e -> ST s (Array i e)
freezeSTArray = freeze
unsafeFreezeSTArray = unsafeFreeze

-- | A mutable copy, or (unsafe) the array itself.
thawSTArray, unsafeThawSTArray :: Ix i => Array i e -> ST s (STArray s i e)
thawSTArray = thaw
unsafeThawSTArray = unsafeThaw
