-- | The operations on an 'MVar' that the others are made of.
module Base.Thread.MVar
  ( MVar (..), newEmptyMVar, newMVar, takeMVar, putMVar, readMVar, tryTakeMVar, tryPutMVar, tryReadMVar, isEmptyMVar
  ) where

import Base.Mask
import Base.Primitive
import Base.Thread.Ring
import Base.Thread.Scheduler

-- | A box that is empty or full. While it is empty, those who want to read wait in front of those who want to
-- take. While it is full, those who want to put wait with their values. A value is handed straight to the thread
-- that is woken, so nobody can get in between.
data MVar a = MVar !(Ref (Maybe a)) !Queue

instance Eq (MVar a) where
  MVar one _ == MVar other _ = valueSame one other

newEmptyMVar :: IO (MVar a)
{-# INLINE newEmptyMVar #-}
newEmptyMVar = holding Nothing

newMVar :: a -> IO (MVar a)
newMVar value = holding (Just value)

holding :: Maybe a -> IO (MVar a)
{-# INLINE holding #-}
holding contents = do
  cell <- refNew contents
  waiting <- newQueue
  pure $! MVar cell waiting

-- | Empties the box, and waits while it is empty.
takeMVar :: MVar a -> IO a
takeMVar box@(MVar cell waiting) = closeGate >> refRead cell >>= \contents -> case contents of
  Just value -> refill box >> openGate >> pure value
  Nothing -> waitIn OnMVar waiting () (takeMVar box)

-- | Fills the box, and waits while it is full.
putMVar :: MVar a -> a -> IO ()
putMVar box@(MVar cell waiting) value = closeGate >> refRead cell >>= \contents -> case contents of
  Nothing -> offer box value >> openGate
  Just _ -> waitIn OnMVar waiting value (putMVar box value)

-- | The contents, which stay. It waits only for the next 'putMVar'.
readMVar :: MVar a -> IO a
readMVar box@(MVar cell waiting) = closeGate >> refRead cell >>= \contents -> case contents of
  Just value -> openGate >> pure value
  Nothing -> block OnReadMVar (\me -> pushFront waiting me >> pure (withdraw waiting me)) (readMVar box)

-- | The same without waiting.
tryTakeMVar, tryReadMVar :: MVar a -> IO (Maybe a)
tryTakeMVar box@(MVar cell _) = atomic $ refRead cell >>= \contents -> case contents of
  Just _ -> refill box >> pure contents
  Nothing -> pure Nothing
tryReadMVar (MVar cell _) = refRead cell

-- | Says whether the box was empty, and so has been filled.
tryPutMVar :: MVar a -> a -> IO Bool
tryPutMVar box@(MVar cell _) value = atomic $ refRead cell >>= \contents -> case contents of
  Nothing -> offer box value >> pure True
  Just _ -> pure False

isEmptyMVar :: MVar a -> IO Bool
isEmptyMVar box = tryReadMVar box >>= \contents -> pure $! null contents

-- | After a take.
refill :: MVar a -> IO ()
{-# INLINE refill #-}
refill (MVar cell waiting) = front waiting >>= \first -> case first of
  Nothing -> refWrite cell Nothing
  Just putter -> peekParcel putter >>= \value -> refWrite cell (Just value) >> serve waiting putter ()

-- | A put into an empty box.
offer :: MVar a -> a -> IO ()
offer box@(MVar cell waiting) value = front waiting >>= \first -> case first of
  Nothing -> refWrite cell (Just value)
  Just thread -> do
    state <- refRead (status thread)
    serve waiting thread value
    case state of
      Blocked OnReadMVar _ -> offer box value
      _ -> pure ()
