-- | Arrays, with access by offset. An offset out of range is an error, never a wild access.
module Data.Array.Base
  ( IArray (bounds, numElements, unsafeAt), UArray, safeRangeSize
  , module Data.Array.Internal.Immutable
  , MArray (getBounds, getNumElements, newArray, newArray_, unsafeNewArray_, unsafeRead, unsafeWrite), STUArray
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw, castSTUArray
  ) where

import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable
import Data.Array.Internal.Storage
