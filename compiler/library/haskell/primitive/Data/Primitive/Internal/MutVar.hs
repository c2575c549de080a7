-- | Mutable cells.
module Data.Primitive.Internal.MutVar
  ( MutVar, newMutVar, readMutVar, writeMutVar, modifyMutVar, modifyMutVar', atomicModifyMutVar, atomicModifyMutVar'
  ) where

import Control.Monad.Primitive
import Data.IORef

-- | A mutable cell of the thread @s@.
newtype MutVar s a = MutVar (IORef a)
  deriving Eq

-- | A new cell.
newMutVar :: PrimMonad m => a -> m (MutVar (PrimState m) a)
newMutVar value = unsafeIOToPrim (MutVar <$> newIORef value)

-- | What the cell holds.
readMutVar :: PrimMonad m => MutVar (PrimState m) a -> m a
readMutVar (MutVar cell) = unsafeIOToPrim (readIORef cell)

-- | Replaces what the cell holds.
writeMutVar :: PrimMonad m => MutVar (PrimState m) a -> a -> m ()
writeMutVar (MutVar cell) value = unsafeIOToPrim (writeIORef cell value)

-- | Applies a function to what the cell holds, lazily or strictly.
modifyMutVar, modifyMutVar' :: PrimMonad m => MutVar (PrimState m) a -> (a -> a) -> m ()
modifyMutVar (MutVar cell) f = unsafeIOToPrim (modifyIORef cell f)
modifyMutVar' (MutVar cell) f = unsafeIOToPrim (modifyIORef' cell f)

-- | The same in one step, with a result.
atomicModifyMutVar, atomicModifyMutVar' :: PrimMonad m => MutVar (PrimState m) a -> (a -> (a, b)) -> m b
atomicModifyMutVar (MutVar cell) f = unsafeIOToPrim (atomicModifyIORef cell f)
atomicModifyMutVar' (MutVar cell) f = unsafeIOToPrim (atomicModifyIORef' cell f)
