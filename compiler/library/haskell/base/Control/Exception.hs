-- | Raising and handling exceptions. None is asynchronous, so masking changes nothing.
module Control.Exception
  ( -- * Kinds of exception
    SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..), ErrorCall (..)
  , AssertionFailed (..), NonTermination (..), NoMethodError (..), PatternMatchFail (..)
  , RecConError (..), RecSelError (..), RecUpdError (..), TypeError (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..)
  , NestedAtomically (..), AllocationLimitExceeded (..)
    -- * Raising
  , throw, throwIO, ioError, assert, evaluate, mapException
    -- * Handling
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
    -- * Cleaning up
  , bracket, bracket_, bracketOnError, finally, onException
    -- * Masking
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt
  ) where

import Base.Exception
import Base.IOError
import Base.Primitive (unsafePerformIO)
import Base.Typeable (cast)

-- | A record update met a constructor without the field.
newtype RecUpdError = RecUpdError String

instance Show RecUpdError where
  show (RecUpdError message) = message

instance Exception RecUpdError

-- | A type error that was put off until run time.
newtype TypeError = TypeError String

instance Show TypeError where
  show (TypeError message) = message

instance Exception TypeError

-- | Any exception that GHC would raise from outside a thread.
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

-- | Events from outside. Programs may throw these; the machine never does.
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

-- | A thread allocated more than it was allowed to.
data AllocationLimitExceeded = AllocationLimitExceeded

instance Show AllocationLimitExceeded where
  show _ = "allocation limit exceeded"

instance Exception AllocationLimitExceeded where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | Changes the exception that evaluating a value raises.
mapException :: (Exception e1, Exception e2) => (e1 -> e2) -> a -> a
mapException change x = unsafePerformIO (evaluate x `catch` (throwIO . change))

-- | A handler for some type of exception.
data Handler a = forall e. Exception e => Handler (e -> IO a)

instance Functor Handler where
  fmap f (Handler handler) = Handler (fmap f . handler)

-- | Runs the first handler that fits the exception.
catches :: IO a -> [Handler a] -> IO a
catches action handlers = action `catch` \raised -> foldr (attempt raised) (throwIO raised) handlers
  where attempt raised (Handler handler) others = maybe others handler (fromException raised)

-- | Catches only the exceptions that the first function selects.
catchJust :: Exception e => (e -> Maybe b) -> IO a -> (b -> IO a) -> IO a
catchJust select action handler = action `catch` \e -> maybe (throwIO e) handler (select e)

-- | 'catch' with the handler first.
handle :: Exception e => (e -> IO a) -> IO a -> IO a
handle handler action = catch action handler

-- | 'catchJust' with the handler first.
handleJust :: Exception e => (e -> Maybe b) -> (b -> IO a) -> IO a -> IO a
handleJust select handler action = catchJust select action handler

-- | The action's result, or the exception that it raises.
try :: Exception e => IO a -> IO (Either e a)
try action = fmap Right action `catch` (pure . Left)

-- | 'try' for the exceptions that the function selects.
tryJust :: Exception e => (e -> Maybe b) -> IO a -> IO (Either b a)
tryJust select action = catchJust select (fmap Right action) (pure . Left)

-- | 'bracket' without a resource to pass on.
bracket_ :: IO a -> IO b -> IO c -> IO c
bracket_ before after action = bracket before (const after) (const action)

-- | 'bracket' that releases only after an exception.
bracketOnError :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracketOnError acquire release use = acquire >>= \resource -> use resource `onException` release resource

-- | Whether asynchronous exceptions are held back.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

-- | Always 'Unmasked'.
getMaskingState :: IO MaskingState
getMaskingState = pure Unmasked

-- | Runs the action, giving it the identity function.
mask, uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
mask action = action id
uninterruptibleMask action = action id

-- | Runs the action.
mask_, uninterruptibleMask_, interruptible :: IO a -> IO a
mask_ = id
uninterruptibleMask_ = id
interruptible = id

-- | Does nothing.
allowInterrupt :: IO ()
allowInterrupt = pure ()
