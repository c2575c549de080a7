-- | Immutable arrays, overloaded on their representation.
module Data.Array.IArray
  ( module Data.Ix
  , IArray (bounds), Array
  , array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , genArray, (!?), foldlArray, foldlArray', foldrArray, foldrArray', traverseArray_, forArray_
  ) where

import Data.Array.Internal.Immutable
import Data.Array.Internal.Newer
import Data.Array.Internal.Storage
import Data.Ix
