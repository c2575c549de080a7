{-# LANGUAGE CPP #-}

-- | Immutable vectors of elements that are packed into bytes, indexed from 0.
module Data.Vector.Primitive (module Data.Vector.Primitive, Vector (Vector), MVector (MVector), Prim, convert) where

import Data.Coerce
import Data.Primitive.Types
import Data.Vector.Internal.Packed
#include "Internal/Imports.inc"

#define ELEMENT(a) Prim a
#include "Internal/Making.inc"
#include "Internal/Folding.inc"

-- | The same bytes, as elements of a type with the same representation.
unsafeCoerceVector :: Coercible a b => Vector a -> Vector b
unsafeCoerceVector (Packed offset count bytes) = Packed offset count bytes
