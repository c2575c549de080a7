-- | Immutable arrays, overloaded on their representation.
module Data.Array.IArray
  ( module Data.Ix
  , IArray (bounds), Array
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  ) where

import Data.Array.Internal.Immutable
import Data.Array.Internal.Storage
import Data.Ix
