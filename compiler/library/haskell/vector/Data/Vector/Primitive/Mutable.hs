{-# LANGUAGE CPP #-}

-- | Mutable vectors of elements that are packed into bytes, indexed from 0.
module Data.Vector.Primitive.Mutable
  ( module Data.Vector.Primitive.Mutable, MVector (MVector), Prim, PrimMonad, PrimState, RealWorld
  ) where

import Data.Primitive.Types
import Data.Vector.Internal.Packed

#define ELEMENT(a) Prim a
#include "../Internal/Mutable.inc"
