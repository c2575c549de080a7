{-# LANGUAGE PatternSynonyms, TypeFamilies, ViewPatterns #-}

-- | The representation of primitive vectors: an offset and a length, both in elements, in an array of bytes.
module Data.Vector.Internal.Packed (Vector (Packed, Vector), MVector (MPacked, MVector)) where

import Base.Primitive
import Base.Types (Bytes)
import Control.DeepSeq
import Control.Monad.Primitive
import Data.Primitive.Internal.Bytes
import Data.Primitive.Internal.Packed
import qualified Data.Vector.Generic.Base as G
import qualified Data.Vector.Generic.Mutable.Base as M
import Data.Vector.Internal.Boxed (slicesOverlap)
import Data.Word (Word8)

-- | An immutable vector.
data Vector a = Packed !Int !Int !Bytes

-- | A mutable vector of the thread @s@.
data MVector s a = MPacked !Int !Int !Bytes

-- | A vector by its offset, its length and its array.
pattern Vector :: Int -> Int -> ByteArray -> Vector a
pattern Vector offset count array <- Packed offset count (ByteArray -> array)
  where Vector offset count (ByteArray bytes) = Packed offset count bytes
{-# COMPLETE Vector #-}

-- | A mutable vector by its offset, its length and its array.
pattern MVector :: Int -> Int -> MutableByteArray s -> MVector s a
pattern MVector offset count array <- MPacked offset count (unsafePerformIO . mutable -> array)
  where MVector offset count (MutableByteArray bytes _) = MPacked offset count bytes
{-# COMPLETE MVector #-}

type instance G.Mutable Vector = MVector

instance NFData (Vector a) where rnf = rwhnf
instance NFData (MVector s a) where rnf = rwhnf
instance NFData1 Vector where liftRnf _ = rwhnf
instance NFData1 (MVector s) where liftRnf _ = rwhnf

instance Prim a => M.MVector MVector a where
  basicLength (MPacked _ count _) = count
  basicUnsafeSlice from count (MPacked offset _ bytes) = MPacked (offset + from) count bytes
  basicOverlaps (MPacked i m one) (MPacked j n other) = valueSame one other && slicesOverlap i m j n
  basicUnsafeNew count =
    unsafeIOToPrim (allocate (sizeOf (undefined :: a)) count >>= \new -> pure $! MPacked 0 count new)
  basicInitialize (MPacked offset count bytes) =
    let size = sizeOf (undefined :: a) in unsafeIOToPrim (fillPacked bytes (offset * size) (count * size) (0 :: Word8))
  basicUnsafeRead (MPacked offset _ bytes) at = unsafeIOToPrim (readPacked bytes (offset + at))
  basicUnsafeWrite (MPacked offset _ bytes) at element = unsafeIOToPrim (writePacked bytes (offset + at) element)
  basicSet (MPacked offset count bytes) !element = unsafeIOToPrim (fillPacked bytes offset count element)
  basicUnsafeCopy (MPacked to count target) (MPacked from _ source) =
    unsafeIOToPrim (copyPacked (sizeOf (undefined :: a)) target to source from count)
  basicUnsafeMove target source = M.basicUnsafeCopy target source

instance Prim a => G.Vector Vector a where
  basicUnsafeFreeze (MPacked offset count bytes) = pure $! Packed offset count bytes
  basicUnsafeThaw (Packed offset count bytes) = pure $! MPacked offset count bytes
  basicLength (Packed _ count _) = count
  basicUnsafeSlice from count (Packed offset _ bytes) = Packed (offset + from) count bytes
  basicUnsafeIndexM (Packed offset _ bytes) at = pure $! indexPacked bytes (offset + at)
  basicUnsafeCopy target (Packed offset count bytes) = M.basicUnsafeCopy target (MPacked offset count bytes)
  elemseq _ = seq

-- | The bytes for so many elements of a size.
allocate :: Int -> Int -> IO Bytes
{-# NOINLINE allocate #-}
allocate size count
  | count < 0 = refuse "negative length: "
  | byteCount size count < 0 = refuse "length too large: "
  | otherwise = bytesNew (size * count)
  where refuse problem = error ("Primitive.basicUnsafeNew: " ++ problem ++ show count)
