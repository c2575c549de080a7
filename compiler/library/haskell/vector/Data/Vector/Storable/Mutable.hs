{-# LANGUAGE CPP #-}

-- | Mutable vectors of elements that have a layout in memory, indexed from 0.
module Data.Vector.Storable.Mutable
  ( module Data.Vector.Storable.Mutable, MVector (..), Storable, PrimMonad, PrimState, RealWorld
  ) where

import Data.Coerce
import Data.Vector.Internal.Stored
import Foreign.ForeignPtr
import Foreign.Ptr (Ptr)
import Foreign.Storable

#define ELEMENT(a) Storable a
#include "../Internal/Mutable.inc"

#define VECTOR MVector s
#define MAKE MVector
#include "../Internal/Pointers.inc"

-- | The same bytes, as elements of a type with the same representation.
unsafeCoerceMVector :: Coercible a b => MVector s a -> MVector s b
unsafeCoerceMVector (MVector count start) = MVector count (castForeignPtr start)
