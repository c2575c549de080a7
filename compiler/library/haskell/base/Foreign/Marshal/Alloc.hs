-- | Memory for one value, or for so many bytes. It starts as zeros, and the collector frees it.
module Foreign.Marshal.Alloc where

import Base.Addresses (forget, keep)
import Base.Pointer
import Base.Primitive (bytesLength, unsafePerformIO)
import Foreign.Ptr
import Foreign.Storable

-- | Memory for a value.
malloc, calloc :: forall a. Storable a => IO (Ptr a)
malloc = allocate (sizeOf (undefined :: a))
calloc = malloc

-- | This many bytes.
mallocBytes, callocBytes :: Int -> IO (Ptr a)
mallocBytes = allocate
callocBytes = allocate

-- | Memory for a value, during an action.
alloca :: forall a b. Storable a => (Ptr a -> IO b) -> IO b
alloca = allocaBytes (sizeOf (undefined :: a))

-- | This many bytes, during an action.
allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = allocate size >>= \pointer -> use pointer <* free pointer

-- | This many bytes at a multiple of a number, during an action.
allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size multiple use = allocaBytes (size + multiple - 1) (use . (`alignPtr` multiple))

-- | Memory for a value of another type, which starts with the same bytes.
realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc pointer = reallocBytes (castPtr pointer) (sizeOf (undefined :: b))

-- | Memory of another size, which starts with the same bytes.
reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes old 0 = nullPtr <$ free old
reallocBytes old@(Ptr bytes _ offset) size = do
  new <- allocate size
  moveMemory new old (min size (bytesLength bytes - offset))
  new <$ free old

-- | Gives memory up. It goes once no pointer holds it.
free :: Ptr a -> IO ()
free = forget

-- | 'free', as a finalizer.
finalizerFree :: FunPtr (Ptr a -> IO ())
{-# NOINLINE finalizerFree #-}
finalizerFree = FunPtr (unsafePerformIO (keep free))
