-- | Queues without a bound.
module Control.Concurrent.STM.TQueue
  ( TQueue, newTQueue, newTQueueIO, readTQueue, tryReadTQueue, flushTQueue, peekTQueue, tryPeekTQueue
  , writeTQueue, unGetTQueue, isEmptyTQueue
  ) where

import Base.Thread.STM
import Control.Concurrent.STM.TChan

-- | A channel with one place to read from. Every operation takes constant time, even if it is undone again and again.
newtype TQueue a = TQueue (TChan a)
  deriving Eq

newTQueueIO :: IO (TQueue a)
newTQueueIO = TQueue <$> newTChanIO

newTQueue :: STM (TQueue a)
newTQueue = STM newTQueueIO

-- | Adds an item at the back, or at the front.
writeTQueue, unGetTQueue :: TQueue a -> a -> STM ()
writeTQueue (TQueue items) = writeTChan items
unGetTQueue (TQueue items) = unGetTChan items

-- | The first item, taken or left. They retry while there is none.
readTQueue, peekTQueue :: TQueue a -> STM a
readTQueue (TQueue items) = readTChan items
peekTQueue (TQueue items) = peekTChan items

tryReadTQueue, tryPeekTQueue :: TQueue a -> STM (Maybe a)
tryReadTQueue (TQueue items) = tryReadTChan items
tryPeekTQueue (TQueue items) = tryPeekTChan items

isEmptyTQueue :: TQueue a -> STM Bool
isEmptyTQueue (TQueue items) = isEmptyTChan items

-- | Takes all items, and never retries.
flushTQueue :: TQueue a -> STM [a]
flushTQueue queue = collect []
  where collect taken = tryReadTQueue queue >>= maybe (pure (reverse taken)) (collect . (: taken))
