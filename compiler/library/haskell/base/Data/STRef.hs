-- | Mutable cells in 'ST'.
module Data.STRef (STRef, newSTRef, readSTRef, writeSTRef, modifySTRef, modifySTRef') where

import Base.Primitive (unsafeCoerce)
import Base.ST
import Base.Types (Type)
import Data.IORef

-- | A mutable cell of the thread @s@.
newtype STRef (s :: Type) a = STRef (IORef a)
  deriving Eq

-- | A new cell.
newSTRef :: a -> ST s (STRef s a)
newSTRef x = unsafeCoerce (newIORef x)

-- | What the cell holds.
readSTRef :: STRef s a -> ST s a
readSTRef (STRef cell) = ST (readIORef cell)

-- | Replaces what the cell holds.
writeSTRef :: STRef s a -> a -> ST s ()
writeSTRef (STRef cell) x = ST (writeIORef cell x)

-- | Applies a function, lazily, to what the cell holds.
modifySTRef :: STRef s a -> (a -> a) -> ST s ()
{-# INLINE modifySTRef #-}
modifySTRef (STRef cell) f = ST (modifyIORef cell f)

-- | As 'modifySTRef', but evaluates the new value.
modifySTRef' :: STRef s a -> (a -> a) -> ST s ()
{-# INLINE modifySTRef' #-}
modifySTRef' (STRef cell) f = ST (modifyIORef' cell f)
