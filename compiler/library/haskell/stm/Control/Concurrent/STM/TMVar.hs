-- | Boxes that are empty or full, in transactions.
module Control.Concurrent.STM.TMVar
  ( TMVar, newTMVar, newEmptyTMVar, newTMVarIO, newEmptyTMVarIO, takeTMVar, putTMVar, readTMVar, writeTMVar
  , swapTMVar, tryTakeTMVar, tryPutTMVar, tryReadTMVar, isEmptyTMVar, mkWeakTMVar
  ) where

import Base.Thread.STM
import Base.Weak
import Control.Monad

newtype TMVar a = TMVar (TVar (Maybe a))
  deriving Eq

newTMVarIO :: a -> IO (TMVar a)
newTMVarIO value = TMVar <$> newTVarIO (Just value)

newEmptyTMVarIO :: IO (TMVar a)
newEmptyTMVarIO = TMVar <$> newTVarIO Nothing

newTMVar :: a -> STM (TMVar a)
newTMVar = STM . newTMVarIO

newEmptyTMVar :: STM (TMVar a)
newEmptyTMVar = STM newEmptyTMVarIO

-- | The contents, if there are any. The second also empties the box.
tryReadTMVar, tryTakeTMVar :: TMVar a -> STM (Maybe a)
tryReadTMVar (TMVar box) = readTVar box
tryTakeTMVar (TMVar box) = readTVar box >>= traverse (<$ writeTVar box Nothing)

-- | The same, but they retry while it is empty.
readTMVar, takeTMVar :: TMVar a -> STM a
readTMVar box = tryReadTMVar box >>= maybe retry pure
takeTMVar box@(TMVar contents) = readTMVar box <* writeTVar contents Nothing

isEmptyTMVar :: TMVar a -> STM Bool
isEmptyTMVar box = null <$!> tryReadTMVar box

-- | Fills the box, whatever it holds.
writeTMVar :: TMVar a -> a -> STM ()
writeTMVar (TMVar box) value = writeTVar box (Just value)

-- | Fills the box if it is empty, and says whether it was.
tryPutTMVar :: TMVar a -> a -> STM Bool
tryPutTMVar box value = isEmptyTMVar box >>= \isEmpty -> isEmpty <$ when isEmpty (writeTMVar box value)

-- | Fills the box, and retries while it is full.
putTMVar :: TMVar a -> a -> STM ()
putTMVar box value = tryPutTMVar box value >>= guard

-- | Replaces the contents, and gives the old ones.
swapTMVar :: TMVar a -> a -> STM a
swapTMVar box new = readTMVar box <* writeTMVar box new

-- | A weak reference to the box, with a finalizer.
mkWeakTMVar :: TMVar a -> IO () -> IO (Weak (TMVar a))
mkWeakTMVar box@(TMVar (TVar cell _)) finalizer = mkWeak cell box (Just finalizer)
