-- | Memory for one value, or for so many bytes. It starts as zeros, and the collector frees it.
module Foreign.Marshal.Alloc where

import Base.Pointer
import Base.Primitive (bytesLength)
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
alloca :: Storable a => (Ptr a -> IO b) -> IO b
alloca use = malloc >>= use

-- | This many bytes, during an action.
allocaBytes :: Int -> (Ptr a -> IO b) -> IO b
allocaBytes size use = allocate size >>= use

-- | This many bytes at a multiple of a number, during an action.
allocaBytesAligned :: Int -> Int -> (Ptr a -> IO b) -> IO b
allocaBytesAligned size multiple use = allocaBytes (size + multiple - 1) (use . (`alignPtr` multiple))

-- | Memory for a value of another type, which starts with the same bytes.
realloc :: forall a b. Storable b => Ptr a -> IO (Ptr b)
realloc pointer = reallocBytes (castPtr pointer) (sizeOf (undefined :: b))

-- | Memory of another size, which starts with the same bytes.
reallocBytes :: Ptr a -> Int -> IO (Ptr a)
reallocBytes _ 0 = pure nullPtr
reallocBytes old@(Ptr bytes _ offset) size = do
  new <- allocate size
  new <$ moveMemory new old (min size (bytesLength bytes - offset))

-- | Gives memory up.
free :: Ptr a -> IO ()
free _ = pure ()
