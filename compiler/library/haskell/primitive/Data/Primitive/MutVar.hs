{-# LANGUAGE MagicHash #-}

-- | Mutable cells.
module Data.Primitive.MutVar (module Data.Primitive.Internal.MutVar, MutVar (MutVar)) where

import Base.Unboxed (MutVar#)
import Data.Primitive.Internal.MutVar

foreign import box MutVar :: MutVar# s a -> MutVar s a
