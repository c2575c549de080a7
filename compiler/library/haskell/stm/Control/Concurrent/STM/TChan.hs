-- | Channels that can have several readers, each of which gets every item.
module Control.Concurrent.STM.TChan
  ( TChan, newTChan, newTChanIO, newBroadcastTChan, newBroadcastTChanIO, dupTChan, cloneTChan
  , readTChan, tryReadTChan, peekTChan, tryPeekTChan, writeTChan, unGetTChan, isEmptyTChan
  ) where

import Base.Thread.STM
import Control.Monad

-- | A place to read from, and the end of the list, which the duplicates share.
data TChan a = TChan { place, end :: !(TVar (Cell a)) }
  deriving Eq

type Cell a = TVar (Link a)

-- | A channel that is only written to reads from a list of its own, so that it holds on to no item.
data Link a = Item a !(Cell a) | End | WriteOnly

newTChanIO, newBroadcastTChanIO :: IO (TChan a)
newTChanIO = newTVarIO End >>= \hole -> TChan <$> newTVarIO hole <*> newTVarIO hole
newBroadcastTChanIO = TChan <$> (newTVarIO =<< newTVarIO WriteOnly) <*> (newTVarIO =<< newTVarIO End)

newTChan, newBroadcastTChan :: STM (TChan a)
newTChan = STM newTChanIO
newBroadcastTChan = STM newBroadcastTChanIO

-- | Another reader. A duplicate starts empty, and a clone with the items that are there.
dupTChan, cloneTChan :: TChan a -> STM (TChan a)
dupTChan channel = readingFrom (end channel) channel
cloneTChan channel = readingFrom (place channel) channel

readingFrom :: TVar (Cell a) -> TChan a -> STM (TChan a)
readingFrom start channel = readTVar start >>= newTVar >>= \own -> pure channel { place = own }

writeTChan, unGetTChan :: TChan a -> a -> STM ()
writeTChan channel item = do
  fresh <- newTVar End
  readTVar (end channel) >>= (`writeTVar` Item item fresh)
  writeTVar (end channel) fresh
unGetTChan channel item = readTVar (place channel) >>= newTVar . Item item >>= writeTVar (place channel)

-- | Looks at the first item, and the list after it.
looking :: TChan a -> STM r -> (a -> Cell a -> STM r) -> STM r
{-# INLINE looking #-}
looking channel none found = readTVar (place channel) >>= readTVar >>= \link -> case link of
  Item item rest -> found item rest
  End -> none
  WriteOnly -> errorWithoutStackTrace "reading from a TChan created by newBroadcastTChan; use dupTChan first"

readTChan, peekTChan :: TChan a -> STM a
readTChan channel = looking channel retry (\item rest -> item <$ writeTVar (place channel) rest)
peekTChan channel = looking channel retry (\item _ -> pure item)

tryReadTChan, tryPeekTChan :: TChan a -> STM (Maybe a)
tryReadTChan channel = looking channel (pure Nothing) (\item rest -> Just item <$ writeTVar (place channel) rest)
tryPeekTChan channel = looking channel (pure Nothing) (\item _ -> pure (Just item))

isEmptyTChan :: TChan a -> STM Bool
isEmptyTChan channel = null <$!> tryPeekTChan channel
