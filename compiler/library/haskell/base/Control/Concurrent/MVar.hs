-- | Cells that are full or empty. There is only one thread, so an operation that would wait raises an exception.
module Control.Concurrent.MVar
  ( MVar, newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, swapMVar
  , tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  , withMVar, withMVarMasked, modifyMVar, modifyMVar_, modifyMVarMasked, modifyMVarMasked_
  ) where

import Control.Exception
import Control.Monad
import Data.IORef
import Data.Maybe

-- | A cell that may be empty.
newtype MVar a = MVar (IORef (Maybe a))
  deriving Eq

-- | A new, empty cell.
newEmptyMVar :: IO (MVar a)
newEmptyMVar = MVar <$> newIORef Nothing

-- | A new, full cell.
newMVar :: a -> IO (MVar a)
newMVar x = MVar <$> newIORef (Just x)

blocked :: IO a
blocked = throwIO BlockedIndefinitelyOnMVar

-- | Empties a full cell.
takeMVar :: MVar a -> IO a
takeMVar cell = tryTakeMVar cell >>= maybe blocked pure

-- | Fills an empty cell.
putMVar :: MVar a -> a -> IO ()
putMVar cell x = tryPutMVar cell x >>= \done -> unless done blocked

-- | What a full cell holds.
readMVar :: MVar a -> IO a
readMVar cell = tryReadMVar cell >>= maybe blocked pure

-- | Replaces what a full cell holds, and gives the old value.
swapMVar :: MVar a -> a -> IO a
swapMVar cell new = takeMVar cell <* putMVar cell new

-- | Empties the cell, if it is full.
tryTakeMVar :: MVar a -> IO (Maybe a)
tryTakeMVar (MVar cell) = readIORef cell <* writeIORef cell Nothing

-- | Fills the cell if it is empty, and says whether it was.
tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar (MVar cell) x = readIORef cell >>= maybe (True <$ writeIORef cell (Just x)) (\_ -> pure False)

-- | What the cell holds, if it is full.
tryReadMVar :: MVar a -> IO (Maybe a)
tryReadMVar (MVar cell) = readIORef cell

-- | Whether the cell is empty.
isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar cell = isNothing <$> tryReadMVar cell

-- | Takes the value for the length of an action.
withMVar, withMVarMasked :: MVar a -> (a -> IO b) -> IO b
withMVar cell = bracket (takeMVar cell) (putMVar cell)
withMVarMasked = withMVar

-- | Replaces the value by an action's first result. If the action fails, the old value goes back.
modifyMVar, modifyMVarMasked :: MVar a -> (a -> IO (a, b)) -> IO b
modifyMVar cell change = do
  (new, result) <- bracketOnError (takeMVar cell) (putMVar cell) (change >=> evaluate)
  result <$ putMVar cell new
modifyMVarMasked = modifyMVar

-- | 'modifyMVar' without a second result.
modifyMVar_, modifyMVarMasked_ :: MVar a -> (a -> IO a) -> IO ()
modifyMVar_ cell change = bracketOnError (takeMVar cell) (putMVar cell) change >>= putMVar cell
modifyMVarMasked_ = modifyMVar_
