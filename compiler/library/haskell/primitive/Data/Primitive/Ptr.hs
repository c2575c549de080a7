{-# LANGUAGE MagicHash #-}

-- | Packed elements in memory. An offset counts elements.
module Data.Primitive.Ptr (module Data.Primitive.Ptr, Ptr (..), nullPtr) where

import Base.Unboxed (Int (I#))
import Control.Monad.Primitive
import Data.Primitive.ByteArray
import Data.Primitive.PrimArray
import Data.Primitive.Types
import Foreign.Marshal.Utils (moveBytes)
import Foreign.Ptr

advancePtr :: forall a. Prim a => Ptr a -> Int -> Ptr a
advancePtr start count = start `plusPtr` (count * sizeOf (undefined :: a))

-- | How far the first place is past the second.
subtractPtr :: forall a. Prim a => Ptr a -> Ptr a -> Int
subtractPtr one other = (one `minusPtr` other) `quot` sizeOf (undefined :: a)

indexOffPtr :: Prim a => Ptr a -> Int -> a
indexOffPtr (Ptr start) (I# at) = indexOffAddr# start at

readOffPtr :: (Prim a, PrimMonad m) => Ptr a -> Int -> m a
readOffPtr (Ptr start) (I# at) = primitive (readOffAddr# start at)

writeOffPtr :: (Prim a, PrimMonad m) => Ptr a -> Int -> a -> m ()
writeOffPtr (Ptr start) (I# at) element = primitive_ (writeOffAddr# start at element)

-- | Writes this many copies of an element.
setPtr :: (Prim a, PrimMonad m) => Ptr a -> Int -> a -> m ()
setPtr (Ptr start) (I# count) element = primitive_ (setOffAddr# start 0# count element)

-- | Copies to a place from another this many elements, which may overlap.
copyPtr, movePtr :: (PrimMonad m, Prim a) => Ptr a -> Ptr a -> Int -> m ()
copyPtr = movePtr
movePtr target source count = unsafeIOToPrim (moveBytes target source (advancePtr source count `minusPtr` source))

-- | Copies to an array and index, from a place, this many elements.
copyPtrToMutablePrimArray :: (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> Ptr a -> Int -> m ()
copyPtrToMutablePrimArray target = movePtr . advancePtr (mutablePrimArrayContents target)

copyPtrToMutableByteArray :: (PrimMonad m, Prim a) => MutableByteArray (PrimState m) -> Int -> Ptr a -> Int -> m ()
copyPtrToMutableByteArray target = movePtr . advancePtr (castPtr (mutableByteArrayContents target))
