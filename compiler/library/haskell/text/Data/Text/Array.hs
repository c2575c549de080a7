{-# LANGUAGE MagicHash #-}

-- | The arrays of bytes that texts are slices of. Import this module qualified.
module Data.Text.Array
  ( Array (ByteArray), MArray (MutableByteArray), empty, unsafeIndex, toList, equal, compare, copyToPointer
  , new, newPinned, newFilled, getSizeofMArray, unsafeWrite, tile, resizeM, shrinkM, copyI, copyM, copyFromPointer
  , unsafeFreeze, run, run2
  ) where

import Base.Bytes (resize)
import Base.Pointer (Ptr, moveMemory, pointerInto)
import Base.Primitive
import Base.ST (ST, runST, unsafeIOToST)
import Base.Types (Bytes)
import Base.Unboxed (ByteArray#, MutableByteArray#)
import Control.Monad (when)
import Data.Word (Word8)
import Foreign.Marshal.Utils (fillBytes)
import Prelude hiding (compare)
import qualified Prelude

newtype Array = Array Bytes
newtype MArray s = MArray Bytes

foreign import box ByteArray :: ByteArray# -> Array
foreign import box MutableByteArray :: MutableByteArray# s -> MArray s

empty :: Array
{-# NOINLINE empty #-}
empty = run (new 0)

unsafeIndex :: Array -> Int -> Word8
unsafeIndex (Array bytes) offset = fromIntegral (bytesIndex8 bytes offset)

-- | From an offset, this many bytes.
toList :: Array -> Int -> Int -> [Word8]
toList array offset size = map (unsafeIndex array) [offset .. offset + size - 1]

-- | Compares, from an offset in each array, this many bytes.
compare :: Array -> Int -> Array -> Int -> Int -> Ordering
compare (Array one) from (Array other) start size = Prelude.compare (bytesCompare one from other start size) 0

equal :: Array -> Int -> Array -> Int -> Int -> Bool
equal one from other start size = compare one from other start size == EQ

-- | Copies from an offset to a place this many bytes.
copyToPointer :: Array -> Int -> Ptr Word8 -> Int -> ST s ()
copyToPointer (Array bytes) offset target = unsafeIOToST . moveMemory target (pointerInto bytes offset)

-- | A new array of this many zeros, or of copies of a byte.
new, newPinned :: Int -> ST s (MArray s)
new size = unsafeIOToST (MArray <$> bytesNew size)
newPinned = new

newFilled :: Int -> Int -> ST s (MArray s)
newFilled size byte = new size >>= \array@(MArray bytes) ->
  array <$ unsafeIOToST (fillBytes (pointerInto bytes 0) (fromIntegral byte) size)

getSizeofMArray :: MArray s -> ST s Int
getSizeofMArray (MArray bytes) = pure $! bytesLength bytes

unsafeWrite :: MArray s -> Int -> Word8 -> ST s ()
unsafeWrite (MArray bytes) offset byte = unsafeIOToST (bytesWrite8 bytes offset (fromIntegral byte))

-- | Repeats the first so many bytes through the rest.
tile :: MArray s -> Int -> ST s ()
tile array filled = getSizeofMArray array >>= \size -> when (0 < filled && filled < size) $
  copyM array filled array 0 (min filled (size - filled)) >> tile array (2 * filled)

-- | An array of another size that starts with the same bytes.
resizeM :: MArray s -> Int -> ST s (MArray s)
resizeM (MArray bytes) size = unsafeIOToST (MArray <$> resize size (min size (bytesLength bytes)) bytes)

-- | Says that only so many bytes are in use. The machine's arrays keep their size, and a text has its own length.
shrinkM :: MArray s -> Int -> ST s ()
shrinkM _ _ = pure ()

-- | Copies this many bytes to an array and offset from an array and offset.
copyI :: Int -> MArray s -> Int -> Array -> Int -> ST s ()
copyI size (MArray target) to (Array source) from = unsafeIOToST (bytesCopy source from target to size)

-- | The same between mutable arrays, with the count last.
copyM :: MArray s -> Int -> MArray s -> Int -> Int -> ST s ()
copyM target to (MArray source) from size = copyI size target to (Array source) from

copyFromPointer :: MArray s -> Int -> Ptr Word8 -> Int -> ST s ()
copyFromPointer (MArray bytes) offset source = unsafeIOToST . moveMemory (pointerInto bytes offset) source

-- | The same array, which must not be changed again.
unsafeFreeze :: MArray s -> ST s Array
unsafeFreeze (MArray bytes) = pure (Array bytes)

-- | The array that a computation makes.
run :: (forall s. ST s (MArray s)) -> Array
run make = runST (make >>= unsafeFreeze)

run2 :: (forall s. ST s (MArray s, a)) -> (Array, a)
run2 make = runST (make >>= \(array, result) -> (, result) <$> unsafeFreeze array)
