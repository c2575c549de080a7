{-# LANGUAGE CPP #-}

-- | Immutable vectors of elements that have a layout in memory, indexed from 0.
module Data.Vector.Storable (module Data.Vector.Storable, Vector, MVector (..), Storable, convert) where

import Data.Coerce
import Data.Vector.Internal.Stored
import Foreign.ForeignPtr
import Foreign.Ptr (Ptr)
import Foreign.Storable
#include "Internal/Imports.inc"

#define ELEMENT(a) Storable a
#include "Internal/Making.inc"
#include "Internal/Folding.inc"

#define VECTOR Vector
#define MAKE Vector
#include "Internal/Pointers.inc"

and, or :: Vector Bool -> Bool
and = Generic.and
or = Generic.or

-- | The same bytes, as elements of a type with the same representation.
unsafeCoerceVector :: Coercible a b => Vector a -> Vector b
unsafeCoerceVector (Vector count start) = Vector count (castForeignPtr start)

-- | Whether two vectors are the same elements in the same memory.
isSameVector :: Storable a => Vector a -> Vector a -> Bool
isSameVector one other = unsafeToForeignPtr0 one == unsafeToForeignPtr0 other
