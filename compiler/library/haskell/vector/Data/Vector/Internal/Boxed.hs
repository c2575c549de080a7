{-# LANGUAGE TypeFamilies #-}

-- | The representation of boxed vectors: an offset and a length in an array.
module Data.Vector.Internal.Boxed (Vector (..), MVector (..), slicesOverlap) where

import Control.Monad ((<$!>))
import Data.Primitive.Internal.Boxed
import qualified Data.Vector.Generic.Base as G
import qualified Data.Vector.Generic.Mutable.Base as M

-- | An immutable vector.
data Vector a = Vector !Int !Int !(Array a)

-- | A mutable vector of the thread @s@.
data MVector s a = MVector !Int !Int !(MutableArray s a)

type instance G.Mutable Vector = MVector

instance M.MVector MVector a where
  basicLength (MVector _ count _) = count
  basicUnsafeSlice from count (MVector offset _ array) = MVector (offset + from) count array
  basicOverlaps (MVector i m one) (MVector j n other) = one == other && slicesOverlap i m j n
  basicUnsafeNew count = M.basicUnsafeReplicate count uninitialised
  basicInitialize _ = pure ()
  basicUnsafeReplicate count element = MVector 0 count <$!> newArray count element
  basicUnsafeRead (MVector offset _ array) at = readArray array (offset + at)
  basicUnsafeWrite (MVector offset _ array) at element = writeArray array (offset + at) element
  basicClear vector = M.basicSet vector uninitialised
  basicUnsafeCopy (MVector to count target) (MVector from _ source) = copyMutableArray target to source from count
  basicUnsafeMove target source = M.basicUnsafeCopy target source

instance G.Vector Vector a where
  basicUnsafeFreeze (MVector offset count array) = Vector offset count <$!> unsafeFreezeArray array
  basicUnsafeThaw (Vector offset count array) = MVector offset count <$!> unsafeThawArray array
  basicLength (Vector _ count _) = count
  basicUnsafeSlice from count (Vector offset _ array) = Vector (offset + from) count array
  basicUnsafeIndexM (Vector offset _ array) at = indexArrayM array (offset + at)
  basicUnsafeCopy (MVector to count target) (Vector from _ source) = copyArray target to source from count

-- | Whether one of two slices, each an offset and a length, starts within the other.
slicesOverlap :: Int -> Int -> Int -> Int -> Bool
slicesOverlap i m j n = i >= j && i < j + n || j >= i && j < i + m

uninitialised :: a
uninitialised = error $ "Data.Vector.Mutable: uninitialised element. If you are trying to compact a vector, use the "
  ++ "'Data.Vector.force' function to remove uninitialised elements from the underlying array."
