-- | Mutable arrays, overloaded on their representation and monad.
module Data.Array.MArray
  ( module Data.Ix
  , MArray (getBounds, newArray, newArray_)
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices, freeze, thaw
  , newGenArray, modifyArray, modifyArray', mapMArrayM_, forMArrayM_
  , foldlMArray', foldrMArray', foldlMArrayM', foldrMArrayM'
  ) where

import Data.Array.Internal.Immutable ()
import Data.Array.Internal.Mutable
import Data.Array.Internal.Newer
import Data.Ix
