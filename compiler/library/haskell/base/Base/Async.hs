-- | The exceptions that come from outside a thread, and Ctrl-C in a program that has only one.
module Base.Async where

import Base.Exception
import Base.Mask
import Base.Primitive
import Base.Thread.Primitive
import Base.Typeable (cast)

-- | Any exception that comes from outside its thread.
data SomeAsyncException = forall e. Exception e => SomeAsyncException e

instance Show SomeAsyncException where
  showsPrec precedence (SomeAsyncException e) = showsPrec precedence e

instance Exception SomeAsyncException

-- | 'toException' for an exception under 'SomeAsyncException'.
asyncExceptionToException :: Exception e => e -> SomeException
asyncExceptionToException = toException . SomeAsyncException

-- | 'fromException' for an exception under 'SomeAsyncException'.
asyncExceptionFromException :: Exception e => SomeException -> Maybe e
asyncExceptionFromException raised = fromException raised >>= \(SomeAsyncException e) -> cast e

-- | Events from outside. A limit on the stack or the heap raises nothing: it ends the run.
data AsyncException = StackOverflow | HeapOverflow | ThreadKilled | UserInterrupt
  deriving (Eq, Ord)

instance Show AsyncException where
  show StackOverflow = "stack overflow"
  show HeapOverflow = "heap overflow"
  show ThreadKilled = "thread killed"
  show UserInterrupt = "user interrupt"

instance Exception AsyncException where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | An @MVar@ operation would wait for ever.
data BlockedIndefinitelyOnMVar = BlockedIndefinitelyOnMVar

instance Show BlockedIndefinitelyOnMVar where
  show _ = "thread blocked indefinitely in an MVar operation"

instance Exception BlockedIndefinitelyOnMVar

-- | A transaction would wait for ever.
data BlockedIndefinitelyOnSTM = BlockedIndefinitelyOnSTM

instance Show BlockedIndefinitelyOnSTM where
  show _ = "thread blocked indefinitely in an STM transaction"

instance Exception BlockedIndefinitelyOnSTM

-- | No thread can run.
data Deadlock = Deadlock

instance Show Deadlock where
  show _ = "<<deadlock>>"

instance Exception Deadlock

-- | One transaction was started inside another.
data NestedAtomically = NestedAtomically

instance Show NestedAtomically where
  show _ = "Control.Concurrent.STM.atomically was nested"

instance Exception NestedAtomically

-- | SIGINT.
keyboardSignal :: Int
keyboardSignal = 2

-- | What @signal.set@ can have a signal do.
data Disposition = ByDefault | Ignored | Caught | CaughtOnce
  deriving Enum

-- | Makes the first Ctrl-C a 'UserInterrupt'. The second ends the program, as in GHC.
listenForKeyboard :: Ref Mask -> IO ()
listenForKeyboard cell = do
  threadListen (\event _ -> whenGateOpens (receive (event == duringWait))) cell
  refWrite onUncaught lastResort
  signalSet keyboardSignal (fromEnum CaughtOnce)
  where
    duringWait = 2
    interrupt = exceptionInterrupt (toException UserInterrupt)
    receive isWaiting = do
      signal <- signalNext
      current <- refRead cell
      let getsThrough = current == unmasked || (current == maskedInterruptible && isWaiting)
      if signal == 0 then pure () else if getsThrough then interrupt else refWrite held (Just interrupt)

-- | What the program has put in place of the report of an uncaught exception.
uncaughtHandler :: Ref (Maybe (SomeException -> IO ()))
{-# NOINLINE uncaughtHandler #-}
uncaughtHandler = unsafePerformIO (refNew Nothing)

lastResort :: SomeException -> IO ()
lastResort exception = case fromException exception of
  Just UserInterrupt -> programInterrupt
  _ -> refRead uncaughtHandler >>= maybe (pure ()) (\handler -> do
    -- If it fails, that is reported in the usual way.
    refWrite uncaughtHandler Nothing
    refWrite masking maskedInterruptible
    handler exception
    systemNoteException
    programExit 1)
