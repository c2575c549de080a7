-- | What a mutable vector has to provide.
module Data.Vector.Generic.Mutable.Base (MVector (..)) where

import Control.Monad (forM_)
import Control.Monad.Primitive

-- | Mutable vectors of type @v@ that can hold elements of type @a@. The methods do not check their arguments against
-- the vector's length, though no access can leave the array that it is a slice of.
class MVector v a where
  basicLength :: v s a -> Int
  -- | From an index, this many elements, in the same memory.
  basicUnsafeSlice :: Int -> Int -> v s a -> v s a
  basicOverlaps :: v s a -> v s a -> Bool
  basicUnsafeNew :: PrimMonad m => Int -> m (v (PrimState m) a)
  -- | Gives the elements of a new vector a standard value, if they have one.
  basicInitialize :: PrimMonad m => v (PrimState m) a -> m ()
  basicUnsafeRead :: PrimMonad m => v (PrimState m) a -> Int -> m a
  basicUnsafeWrite :: PrimMonad m => v (PrimState m) a -> Int -> a -> m ()

  basicUnsafeReplicate :: PrimMonad m => Int -> a -> m (v (PrimState m) a)
  basicUnsafeReplicate count element = basicUnsafeNew count >>= \vector -> vector <$ basicSet vector element

  -- | Lets go of the elements.
  basicClear :: PrimMonad m => v (PrimState m) a -> m ()
  basicClear _ = pure ()

  basicSet :: PrimMonad m => v (PrimState m) a -> a -> m ()
  basicSet vector element = forM_ [0 .. basicLength vector - 1] (\at -> basicUnsafeWrite vector at element)

  -- | Copies to the first vector from the second, which is as long and does not overlap it.
  basicUnsafeCopy :: PrimMonad m => v (PrimState m) a -> v (PrimState m) a -> m ()
  basicUnsafeCopy target source =
    forM_ [0 .. basicLength source - 1] (\at -> basicUnsafeRead source at >>= basicUnsafeWrite target at)

  -- | The same for vectors that may overlap.
  basicUnsafeMove :: PrimMonad m => v (PrimState m) a -> v (PrimState m) a -> m ()
  basicUnsafeMove target source
    | basicOverlaps target source = basicUnsafeGrow source 0 >>= basicUnsafeCopy target
    | otherwise = basicUnsafeCopy target source

  -- | A copy with room for this many more elements.
  basicUnsafeGrow :: PrimMonad m => v (PrimState m) a -> Int -> m (v (PrimState m) a)
  basicUnsafeGrow vector extra = do
    larger <- basicUnsafeNew (basicLength vector + extra)
    larger <$ basicUnsafeCopy (basicUnsafeSlice 0 (basicLength vector) larger) vector
