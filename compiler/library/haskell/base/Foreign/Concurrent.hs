-- | Finalizers that are actions.
module Foreign.Concurrent (newForeignPtr, addForeignPtrFinalizer) where

import Base.ForeignPtr (ForeignPtr, addForeignPtrConcFinalizer, newConcForeignPtr)
import Foreign.Ptr

-- | The same place, with a finalizer.
newForeignPtr :: Ptr a -> IO () -> IO (ForeignPtr a)
newForeignPtr = newConcForeignPtr

-- | Adds a finalizer, which will run before those that are there.
addForeignPtrFinalizer :: ForeignPtr a -> IO () -> IO ()
addForeignPtrFinalizer = addForeignPtrConcFinalizer
