{-# LANGUAGE TypeFamilyDependencies #-}

-- | What an immutable vector has to provide.
module Data.Vector.Generic.Base (Vector (..), Mutable) where

import Control.Monad (forM_)
import Control.Monad.Primitive
import Data.Kind (Type)
import Data.Vector.Generic.Mutable.Base (MVector, basicUnsafeWrite)

-- | The mutable form of a type of vectors.
type family Mutable (v :: Type -> Type) = (mutable :: Type -> Type -> Type) | mutable -> v

-- | Immutable vectors of type @v@ that can hold elements of type @a@. The methods do not check their arguments.
class MVector (Mutable v) a => Vector v a where
  -- | The two forms of a vector share their memory, so the one that is given up must not be used again.
  basicUnsafeFreeze :: PrimMonad m => Mutable v (PrimState m) a -> m (v a)
  basicUnsafeThaw :: PrimMonad m => v a -> m (Mutable v (PrimState m) a)
  basicLength :: v a -> Int
  -- | From an index, this many elements, in the same memory.
  basicUnsafeSlice :: Int -> Int -> v a -> v a
  -- | Takes an element out. The monad lets that happen at once while the element stays unevaluated.
  basicUnsafeIndexM :: Monad m => v a -> Int -> m a

  -- | Copies to a mutable vector of the same length.
  basicUnsafeCopy :: PrimMonad m => Mutable v (PrimState m) a -> v a -> m ()
  basicUnsafeCopy target source =
    forM_ [0 .. basicLength source - 1] (\at -> basicUnsafeIndexM source at >>= basicUnsafeWrite target at)

  -- | Evaluates an element as far as storing it would. The vector only gives the type.
  elemseq :: v a -> a -> b -> b
  elemseq _ _ next = next
