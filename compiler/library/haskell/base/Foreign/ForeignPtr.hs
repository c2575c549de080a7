-- | Pointers to memory that lives for as long as they do.
module Foreign.ForeignPtr
  ( ForeignPtr, newForeignPtr, newForeignPtr_, newForeignPtrEnv, mallocForeignPtr, mallocForeignPtrBytes
  , mallocForeignPtrArray, mallocForeignPtrArray0, withForeignPtr, touchForeignPtr, castForeignPtr, plusForeignPtr
  , FinalizerPtr, FinalizerEnvPtr, addForeignPtrFinalizer, addForeignPtrFinalizerEnv, finalizeForeignPtr
  ) where

import Base.ForeignPtr
import Base.Pointer
import Foreign.Marshal.Array
import Foreign.Storable

-- | Memory for this many elements, without or with room for a marker.
mallocForeignPtrArray, mallocForeignPtrArray0 :: Storable a => Int -> IO (ForeignPtr a)
mallocForeignPtrArray count = ForeignPtr <$> mallocArray count
mallocForeignPtrArray0 count = ForeignPtr <$> mallocArray0 count

-- | The same place, with a finalizer.
newForeignPtr :: FinalizerPtr a -> Ptr a -> IO (ForeignPtr a)
newForeignPtr finalizer pointer = ForeignPtr pointer <$ addForeignPtrFinalizer finalizer (ForeignPtr pointer)

-- | The same place, with a finalizer and its first argument.
newForeignPtrEnv :: FinalizerEnvPtr env a -> Ptr env -> Ptr a -> IO (ForeignPtr a)
newForeignPtrEnv finalizer environment pointer =
  ForeignPtr pointer <$ addForeignPtrFinalizerEnv finalizer environment (ForeignPtr pointer)
