-- | Threads and transactions, with the means to look into them. All threads share one processor.
module Base.Conc
  ( -- * Threads
    ThreadId, forkIO, forkIOWithUnmask, forkOn, forkOnWithUnmask, myThreadId, killThread, throwTo, yield
  , labelThread, mkWeakThreadId, ThreadStatus (..), BlockReason (..), threadStatus, threadCapability
    -- * Processors
  , numCapabilities, getNumCapabilities, setNumCapabilities, getNumProcessors, par, pseq, numSparks, runSparks
    -- * Waiting
  , threadDelay, registerDelay, threadWaitRead, threadWaitWrite, threadWaitReadSTM, threadWaitWriteSTM, closeFdWith
    -- * Transactions
  , STM, atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, withMVar
    -- * Uncaught exceptions
  , setUncaughtExceptionHandler, getUncaughtExceptionHandler, reportError
  ) where

import Base.Async (uncaughtHandler)
import Base.Main (report)
import Base.Mask
import Base.Os (Awaited (..), awaitAny, named)
import Base.Primitive
import Base.Thread
import Base.Thread.Ring
import Base.Thread.STM
import Base.Weak
import Control.Concurrent.MVar (withMVar)
import Control.Exception
import Control.Monad
import System.Posix.Types (Fd)

infixr 0 `par`, `pseq`

-- | Gives the second argument. There is no other processor to evaluate the first.
par :: a -> b -> b
par _ y = y

-- | Evaluates the first argument, and only then the second.
pseq :: a -> b -> b
{-# NOINLINE pseq #-}
pseq x y = x `seq` y

-- | The number of threads that can run at once.
numCapabilities :: Int
numCapabilities = 1

getNumCapabilities, getNumProcessors, numSparks :: IO Int
getNumCapabilities = pure numCapabilities
getNumProcessors = pure 1
numSparks = pure 0

-- | The number stays 1.
setNumCapabilities :: Int -> IO ()
setNumCapabilities count =
  when (count <= 0) (fail ("setNumCapabilities: Capability count (" ++ show count ++ ") must be positive"))

runSparks :: IO ()
runSparks = pure ()

-- | As 'forkIO', and the thread is given a function that lifts any mask.
forkIOWithUnmask :: ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkIOWithUnmask action = forkIO (action (withMask unmasked))

forkOn :: Int -> IO () -> IO ThreadId
forkOn _ = forkIO

forkOnWithUnmask :: Int -> ((forall a. IO a -> IO a) -> IO ()) -> IO ThreadId
forkOnWithUnmask _ action = forkIOWithUnmask action

-- | Its processor, and whether it is tied to that.
threadCapability :: ThreadId -> IO (Int, Bool)
threadCapability _ = pure (0, False)

-- | Only GHC's event log shows labels.
labelThread :: ThreadId -> String -> IO ()
labelThread _ _ = pure ()

-- | A reference that does not keep the thread from being found deadlocked.
mkWeakThreadId :: ThreadId -> IO (Weak ThreadId)
mkWeakThreadId identifier@(ThreadId Thread { self = identity }) = mkWeakWithoutFinalizer identity identifier

data ThreadStatus = ThreadRunning | ThreadFinished | ThreadBlocked BlockReason | ThreadDied
  deriving (Eq, Ord, Show)

data BlockReason
  = BlockedOnMVar | BlockedOnBlackHole | BlockedOnException | BlockedOnSTM | BlockedOnForeignCall
  | BlockedOnIOCompletion | BlockedOnOther
  deriving (Eq, Ord, Show)

threadStatus :: ThreadId -> IO ThreadStatus
threadStatus (ThreadId thread) = refRead (status thread) >>= \state -> pure $! case state of
  Runnable -> ThreadRunning
  Finished -> ThreadFinished
  Blocked reason _ -> ThreadBlocked $ case reason of
    OnMVar -> BlockedOnMVar
    OnReadMVar -> BlockedOnMVar
    OnTransaction -> BlockedOnSTM
    OnThunk -> BlockedOnBlackHole
    OnThrow -> BlockedOnException
    _ -> BlockedOnOther

-- | A variable that becomes true after so many microseconds.
registerDelay :: Int -> IO (TVar Bool)
registerDelay microseconds = do
  isOver <- newTVarIO False
  isOver <$ forkAfter microseconds (atomically (writeTVar isOver True))

-- | Waits until a descriptor has input, or room for output.
threadWaitRead, threadWaitWrite :: Fd -> IO ()
threadWaitRead descriptor = void (named "threadWaitRead" (awaitAny (-1) [ToRead (fromIntegral descriptor)]))
threadWaitWrite descriptor = void (named "threadWaitWrite" (awaitAny (-1) [ToWrite (fromIntegral descriptor)]))

-- | A transaction that retries until then, and the action that stops watching.
threadWaitReadSTM, threadWaitWriteSTM :: Fd -> IO (STM (), IO ())
threadWaitReadSTM = watching . threadWaitRead
threadWaitWriteSTM = watching . threadWaitWrite

watching :: IO () -> IO (STM (), IO ())
watching wait = do
  isReady <- newTVarIO False
  watcher <- forkIOWithUnmask (\unmask -> unmask wait >> atomically (writeTVar isReady True))
  pure (readTVar isReady >>= guard, killThread watcher)

-- | Closes a descriptor with the action. Those who wait for it get an error.
closeFdWith :: (Fd -> IO ()) -> Fd -> IO ()
closeFdWith close = close

-- | Replaces the report of an exception that ends a thread.
setUncaughtExceptionHandler :: (SomeException -> IO ()) -> IO ()
setUncaughtExceptionHandler handler = mask_ (refWrite uncaughtHandler (Just handler))

getUncaughtExceptionHandler :: IO (SomeException -> IO ())
getUncaughtExceptionHandler = maybe standard id <$> refRead uncaughtHandler
  where standard exception = refRead masking >>= \before -> report (show exception) >> setMask before

reportError :: SomeException -> IO ()
reportError exception = getUncaughtExceptionHandler >>= ($ exception)
