-- | Arrays, with access by offset. An offset out of range is an error, never a wild access.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeAt), UArray (UArray), safeRangeSize
  , module Data.Array.Internal.Immutable
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite)
  , STUArray (STUArray)
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw, castSTUArray, arrEleBottom, module Data.Array.Internal.Newer
  ) where

import Data.Array.Internal.Constructors
import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable hiding (STUArray (..))
import Data.Array.Internal.Mutable (STUArray)
import Data.Array.Internal.Newer
import Data.Array.Internal.Storage (IArray (..), UArray, safeRangeSize)
