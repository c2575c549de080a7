-- | Pointers to memory that lives for as long as they do.
module Foreign.ForeignPtr (module Foreign.ForeignPtr, ForeignPtr) where

import Base.Pointer
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Foreign.Ptr
import Foreign.Storable

-- | The same place.
newForeignPtr_ :: Ptr a -> IO (ForeignPtr a)
newForeignPtr_ = pure . ForeignPtr

-- | Memory for a value.
mallocForeignPtr :: Storable a => IO (ForeignPtr a)
mallocForeignPtr = ForeignPtr <$> malloc

-- | This many bytes.
mallocForeignPtrBytes :: Int -> IO (ForeignPtr a)
mallocForeignPtrBytes size = ForeignPtr <$> mallocBytes size

-- | Memory for this many elements, without or with room for a marker.
mallocForeignPtrArray, mallocForeignPtrArray0 :: Storable a => Int -> IO (ForeignPtr a)
mallocForeignPtrArray count = ForeignPtr <$> mallocArray count
mallocForeignPtrArray0 count = ForeignPtr <$> mallocArray0 count

-- | Runs an action on the plain pointer.
withForeignPtr :: ForeignPtr a -> (Ptr a -> IO b) -> IO b
withForeignPtr (ForeignPtr pointer) use = use pointer

-- | Keeps the memory alive, or runs its finalizers. A plain pointer does the one, and there are none of the other.
touchForeignPtr, finalizeForeignPtr :: ForeignPtr a -> IO ()
touchForeignPtr _ = pure ()
finalizeForeignPtr _ = pure ()

-- | The same place, for another type.
castForeignPtr :: ForeignPtr a -> ForeignPtr b
castForeignPtr (ForeignPtr pointer) = ForeignPtr (castPtr pointer)

-- | The place this many bytes further on.
plusForeignPtr :: ForeignPtr a -> Int -> ForeignPtr b
plusForeignPtr (ForeignPtr pointer) distance = ForeignPtr (pointer `plusPtr` distance)
