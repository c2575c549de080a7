-- | Cells that may be empty.
module Data.Primitive.MVar
  ( MVar, newMVar, newEmptyMVar, isEmptyMVar, putMVar, readMVar, takeMVar, tryPutMVar, tryReadMVar, tryTakeMVar
  ) where

import qualified Control.Concurrent.MVar as IO
import Control.Monad.Primitive

-- | A cell of the thread @s@. Each operation is the one of that name in Control.Concurrent.MVar.
newtype MVar s a = MVar (IO.MVar a)
  deriving Eq

newMVar :: PrimMonad m => a -> m (MVar (PrimState m) a)
newMVar value = unsafeIOToPrim (MVar <$> IO.newMVar value)

newEmptyMVar :: PrimMonad m => m (MVar (PrimState m) a)
newEmptyMVar = unsafeIOToPrim (MVar <$> IO.newEmptyMVar)

isEmptyMVar :: PrimMonad m => MVar (PrimState m) a -> m Bool
isEmptyMVar (MVar cell) = unsafeIOToPrim (IO.isEmptyMVar cell)

putMVar :: PrimMonad m => MVar (PrimState m) a -> a -> m ()
putMVar (MVar cell) = unsafeIOToPrim . IO.putMVar cell

tryPutMVar :: PrimMonad m => MVar (PrimState m) a -> a -> m Bool
tryPutMVar (MVar cell) = unsafeIOToPrim . IO.tryPutMVar cell

readMVar, takeMVar :: PrimMonad m => MVar (PrimState m) a -> m a
readMVar (MVar cell) = unsafeIOToPrim (IO.readMVar cell)
takeMVar (MVar cell) = unsafeIOToPrim (IO.takeMVar cell)

tryReadMVar, tryTakeMVar :: PrimMonad m => MVar (PrimState m) a -> m (Maybe a)
tryReadMVar (MVar cell) = unsafeIOToPrim (IO.tryReadMVar cell)
tryTakeMVar (MVar cell) = unsafeIOToPrim (IO.tryTakeMVar cell)
