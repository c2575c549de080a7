{-# LANGUAGE TypeFamilies #-}

-- | The representation of storable vectors: a length and a pointer.
module Data.Vector.Internal.Stored (Vector (..), MVector (..)) where

import Base.Pointer
import Control.DeepSeq
import Control.Monad ((<$!>))
import Control.Monad.Primitive
import Data.Primitive.Internal.Packed (byteCount, fillPacked)
import qualified Data.Vector.Generic.Base as G
import qualified Data.Vector.Generic.Mutable.Base as M
import Data.Vector.Internal.Boxed (slicesOverlap)
import Data.Word (Word8)
import Foreign.Marshal.Array (advancePtr, moveArray)
import Foreign.Storable

-- | An immutable vector.
data Vector a = Vector !Int !(ForeignPtr a)

-- | A mutable vector of the thread @s@.
data MVector s a = MVector !Int !(ForeignPtr a)

type instance G.Mutable Vector = MVector

instance NFData (Vector a) where rnf = rwhnf
instance NFData (MVector s a) where rnf = rwhnf
instance NFData1 Vector where liftRnf _ = rwhnf
instance NFData1 (MVector s) where liftRnf _ = rwhnf

instance Storable a => M.MVector MVector a where
  basicLength (MVector count _) = count
  basicUnsafeSlice from count (MVector _ (ForeignPtr start)) = MVector count (ForeignPtr (advancePtr start from))
  basicOverlaps (MVector m (ForeignPtr one)) (MVector n (ForeignPtr other)) =
    let size = sizeOf (undefined :: a) in slicesOverlap (address one) (m * size) (address other) (n * size)
  basicUnsafeNew count = unsafeIOToPrim (MVector count . ForeignPtr <$!> elementsOf (sizeOf (undefined :: a)) count)
  basicInitialize (MVector count (ForeignPtr (Ptr bytes _ offset))) =
    unsafeIOToPrim (fillPacked bytes offset (count * sizeOf (undefined :: a)) (0 :: Word8))
  basicUnsafeRead (MVector _ (ForeignPtr start)) at = unsafeIOToPrim (peekElemOff start at)
  basicUnsafeWrite (MVector _ (ForeignPtr start)) at element = unsafeIOToPrim (pokeElemOff start at element)
  basicUnsafeCopy (MVector count (ForeignPtr target)) (MVector _ (ForeignPtr source)) =
    unsafeIOToPrim (moveArray target source count)
  basicUnsafeMove target source = M.basicUnsafeCopy target source

instance Storable a => G.Vector Vector a where
  basicUnsafeFreeze (MVector count start) = pure $! Vector count start
  basicUnsafeThaw (Vector count start) = pure $! MVector count start
  basicLength (Vector count _) = count
  basicUnsafeSlice from count (Vector _ (ForeignPtr start)) = Vector count (ForeignPtr (advancePtr start from))
  basicUnsafeIndexM (Vector _ (ForeignPtr start)) at = pure $! unsafeInlineIO (peekElemOff start at)
  basicUnsafeCopy target (Vector count start) = M.basicUnsafeCopy target (MVector count start)
  elemseq _ = seq

-- | The memory for so many elements of a size.
elementsOf :: Int -> Int -> IO (Ptr a)
{-# NOINLINE elementsOf #-}
elementsOf size count
  | count < 0 = refuse "negative length: "
  | byteCount (max 1 size) count < 0 = refuse "length too large: "
  | otherwise = allocate (size * count)
  where refuse problem = error ("Storable.basicUnsafeNew: " ++ problem ++ show count)
