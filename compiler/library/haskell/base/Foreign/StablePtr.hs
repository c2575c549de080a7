-- | Addresses for values of any type.
module Foreign.StablePtr
  ( StablePtr, newStablePtr, deRefStablePtr, freeStablePtr, castStablePtrToPtr, castPtrToStablePtr
  ) where

import Base.Addresses
import Base.Pointer

-- | An address that keeps the value alive until it is freed.
newStablePtr :: a -> IO (StablePtr a)
newStablePtr value = StablePtr <$> keep value

-- | The value, unless it has been freed.
deRefStablePtr :: StablePtr a -> IO a
deRefStablePtr (StablePtr pointer) = kept "stable pointer" pointer

freeStablePtr :: StablePtr a -> IO ()
freeStablePtr (StablePtr pointer) = release pointer

-- | The same address. No bytes are there.
castStablePtrToPtr :: StablePtr a -> Ptr ()
castStablePtrToPtr (StablePtr pointer) = pointer

castPtrToStablePtr :: Ptr () -> StablePtr a
castPtrToStablePtr = StablePtr
