{-# LANGUAGE CPP #-}

-- | Mutable vectors of lazy elements, indexed from 0.
module Data.Vector.Mutable
  ( module Data.Vector.Mutable, MVector (..), PrimMonad, PrimState, RealWorld
  ) where

import Data.Primitive.Internal.Boxed
import Data.Vector.Internal.Boxed

#define ELEMENT(a) ()
#include "Internal/Mutable.inc"

-- | A vector with a copy of an array's elements.
fromMutableArray :: PrimMonad m => MutableArray (PrimState m) a -> m (MVector (PrimState m) a)
fromMutableArray array = clone (MVector 0 (sizeofMutableArray array) array)

-- | An array with a copy of a vector's elements.
toMutableArray :: PrimMonad m => MVector (PrimState m) a -> m (MutableArray (PrimState m) a)
toMutableArray (MVector offset count array) = cloneMutableArray array offset count
