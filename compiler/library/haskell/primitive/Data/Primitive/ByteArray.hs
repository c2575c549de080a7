{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Arrays of bytes. An index of an element counts elements of its type; every other offset and size counts bytes.
module Data.Primitive.ByteArray
  ( module Data.Primitive.Internal.ByteArray, ByteArray (ByteArray), MutableByteArray (MutableByteArray)
  , ByteArray#, MutableByteArray#, isByteArrayPinned, isMutableByteArrayPinned
  , byteArrayContents, mutableByteArrayContents, copyByteArrayToAddr, copyMutableByteArrayToAddr
  , copyByteArrayToPtr, copyMutableByteArrayToPtr
  ) where

import Base.Lifted
import Base.Pointer (Ptr, moveMemory, pointerInto)
import Base.Unboxed (ByteArray#, MutableByteArray#)
import Control.Monad.Primitive
import Data.Primitive.Internal.ByteArray
import Data.Primitive.Internal.Bytes (storage, wholeOf)
import Data.Primitive.Internal.Packed
import Data.Word (Word8)
import Foreign.Ptr (plusPtr)

foreign import box ByteArray :: ByteArray# -> ByteArray

pattern MutableByteArray :: MutableByteArray# s -> MutableByteArray s
pattern MutableByteArray bytes <- (own . storage -> MutableBytes bytes)
  where MutableByteArray bytes = wholeOf (disown (MutableBytes bytes))
{-# COMPLETE MutableByteArray #-}

-- | Every array counts as pinned.
isByteArrayPinned :: ByteArray -> Bool
isByteArrayPinned _ = True

isMutableByteArrayPinned :: MutableByteArray s -> Bool
isMutableByteArrayPinned _ = True

-- | The place of the first byte.
byteArrayContents :: ByteArray -> Ptr Word8
byteArrayContents (ByteArray bytes) = pointerInto (Bytes bytes) 0

mutableByteArrayContents :: MutableByteArray s -> Ptr Word8
mutableByteArrayContents array = pointerInto (storage array) 0

-- | Copies to a place, from an offset, this many bytes.
copyByteArrayToAddr :: PrimMonad m => Ptr Word8 -> ByteArray -> Int -> Int -> m ()
copyByteArrayToAddr = copyByteArrayToPtr

copyMutableByteArrayToAddr :: PrimMonad m => Ptr Word8 -> MutableByteArray (PrimState m) -> Int -> Int -> m ()
copyMutableByteArrayToAddr = copyMutableByteArrayToPtr

-- | The same, counted in elements.
copyByteArrayToPtr :: (PrimMonad m, Prim a) => Ptr a -> ByteArray -> Int -> Int -> m ()
copyByteArrayToPtr target = copyElements target . byteArrayContents

copyMutableByteArrayToPtr :: (PrimMonad m, Prim a) => Ptr a -> MutableByteArray (PrimState m) -> Int -> Int -> m ()
copyMutableByteArrayToPtr target = copyElements target . mutableByteArrayContents

copyElements :: forall m a. (PrimMonad m, Prim a) => Ptr a -> Ptr Word8 -> Int -> Int -> m ()
copyElements target source from count = unsafeIOToPrim (moveMemory target (source `plusPtr` bytes from) (bytes count))
  where bytes = byteCount (sizeOf (undefined :: a))
