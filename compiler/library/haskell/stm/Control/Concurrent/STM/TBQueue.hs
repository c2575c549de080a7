-- | Queues with a bound on their length.
module Control.Concurrent.STM.TBQueue
  ( TBQueue, newTBQueue, newTBQueueIO, readTBQueue, tryReadTBQueue, flushTBQueue, peekTBQueue, tryPeekTBQueue
  , writeTBQueue, unGetTBQueue, lengthTBQueue, isEmptyTBQueue, isFullTBQueue
  ) where

import Base.Thread.STM
import Control.Concurrent.STM.TQueue
import Control.Concurrent.STM.TVar
import Control.Monad
import Numeric.Natural

data TBQueue a = TBQueue { items :: !(TQueue a), size :: !(TVar Int), bound :: !Int }

instance Eq (TBQueue a) where
  one == other = size one == size other

newTBQueueIO :: Natural -> IO (TBQueue a)
newTBQueueIO most = TBQueue <$> newTQueueIO <*> newTVarIO 0 <*> pure (fromIntegral (min most largest))
  where largest = fromIntegral (maxBound :: Int)

newTBQueue :: Natural -> STM (TBQueue a)
newTBQueue = STM . newTBQueueIO

-- | Adds an item at the back, or at the front. They retry while the queue is full.
writeTBQueue, unGetTBQueue :: TBQueue a -> a -> STM ()
writeTBQueue queue item = takeRoom queue >> writeTQueue (items queue) item
unGetTBQueue queue item = takeRoom queue >> unGetTQueue (items queue) item

takeRoom :: TBQueue a -> STM ()
takeRoom queue = readTVar (size queue) >>= \count ->
  if count < bound queue then writeTVar (size queue) $! count + 1 else retry

-- | The first item, taken or left. They retry while there is none.
readTBQueue, peekTBQueue :: TBQueue a -> STM a
readTBQueue queue = readTQueue (items queue) <* modifyTVar' (size queue) (subtract 1)
peekTBQueue = peekTQueue . items

tryReadTBQueue, tryPeekTBQueue :: TBQueue a -> STM (Maybe a)
tryReadTBQueue queue = tryReadTQueue (items queue) >>= traverse (<$ modifyTVar' (size queue) (subtract 1))
tryPeekTBQueue = tryPeekTQueue . items

-- | Takes all items, and never retries.
flushTBQueue :: TBQueue a -> STM [a]
flushTBQueue queue = flushTQueue (items queue) >>= \taken -> taken <$ unless (null taken) (writeTVar (size queue) 0)

lengthTBQueue :: TBQueue a -> STM Natural
lengthTBQueue queue = fromIntegral <$!> readTVar (size queue)

isEmptyTBQueue, isFullTBQueue :: TBQueue a -> STM Bool
isEmptyTBQueue = isEmptyTQueue . items
isFullTBQueue queue = (>= bound queue) <$!> readTVar (size queue)
