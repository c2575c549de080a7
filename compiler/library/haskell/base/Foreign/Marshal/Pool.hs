-- | Memory that is given up all at once. Each function is that of "Foreign.Marshal" without @pooled@.
module Foreign.Marshal.Pool
  ( Pool, newPool, freePool, withPool, pooledMalloc, pooledMallocBytes, pooledMallocArray, pooledMallocArray0
  , pooledRealloc, pooledReallocBytes, pooledReallocArray, pooledReallocArray0
  , pooledNew, pooledNewArray, pooledNewArray0
  ) where

import Control.Exception (bracket)
import Data.IORef
import Foreign.Marshal.Alloc
import Foreign.Marshal.Array
import Foreign.Marshal.Utils
import Foreign.Ptr
import Foreign.Storable

-- | What frees everything so far.
newtype Pool = Pool (IORef (IO ()))

newPool :: IO Pool
newPool = Pool <$> newIORef (pure ())

freePool :: Pool -> IO ()
freePool (Pool cell) = atomicModifyIORef cell (pure (),) >>= id

-- | A pool, during an action.
withPool :: (Pool -> IO b) -> IO b
withPool = bracket newPool freePool

within :: Pool -> IO (Ptr a) -> IO (Ptr a)
within (Pool cell) obtain = obtain >>= \pointer -> pointer <$ modifyIORef cell (free pointer >>)

pooledMalloc :: Storable a => Pool -> IO (Ptr a)
pooledMalloc pool = within pool malloc

pooledMallocBytes :: Pool -> Int -> IO (Ptr a)
pooledMallocBytes pool = within pool . mallocBytes

pooledMallocArray, pooledMallocArray0 :: Storable a => Pool -> Int -> IO (Ptr a)
pooledMallocArray pool = within pool . mallocArray
pooledMallocArray0 pool = within pool . mallocArray0

pooledRealloc :: Storable a => Pool -> Ptr a -> IO (Ptr a)
pooledRealloc pool = within pool . realloc

pooledReallocBytes :: Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocBytes pool old = within pool . reallocBytes old

pooledReallocArray, pooledReallocArray0 :: Storable a => Pool -> Ptr a -> Int -> IO (Ptr a)
pooledReallocArray pool old = within pool . reallocArray old
pooledReallocArray0 pool old = within pool . reallocArray0 old

pooledNew :: Storable a => Pool -> a -> IO (Ptr a)
pooledNew pool = within pool . new

pooledNewArray :: Storable a => Pool -> [a] -> IO (Ptr a)
pooledNewArray pool = within pool . newArray

pooledNewArray0 :: Storable a => Pool -> a -> [a] -> IO (Ptr a)
pooledNewArray0 pool marker = within pool . newArray0 marker
