-- | Raising, handling and masking exceptions.
module Control.Exception
  ( -- * Kinds of exception
    SomeException (..), Exception (..), IOException, ArithException (..), ArrayException (..), ErrorCall (..)
  , AssertionFailed (..), NonTermination (..), NoMethodError (..), PatternMatchFail (..)
  , RecConError (..), RecSelError (..), RecUpdError (..), TypeError (..)
  , SomeAsyncException (..), AsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , BlockedIndefinitelyOnMVar (..), BlockedIndefinitelyOnSTM (..), Deadlock (..)
  , NestedAtomically (..), CompactionFailed (..), AllocationLimitExceeded (..)
    -- * Raising
  , throw, throwIO, ioError, throwTo, assert, evaluate, mapException
    -- * Handling
  , catch, catches, Handler (..), catchJust, handle, handleJust, try, tryJust
    -- * Cleaning up
  , bracket, bracket_, bracketOnError, finally, onException
    -- * Masking
  , mask, mask_, uninterruptibleMask, uninterruptibleMask_, MaskingState (..), getMaskingState
  , interruptible, allowInterrupt
  ) where

import Base.Async
import Base.Exception
import Base.IOError
import Base.Mask
import Base.Primitive (refRead, unsafePerformIO)
import Base.Thread (throwTo)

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

-- | A value could not be put in a compact region.
newtype CompactionFailed = CompactionFailed String

instance Show CompactionFailed where
  show (CompactionFailed reason) = "compaction failed: " ++ reason

instance Exception CompactionFailed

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
bracketOnError acquire release use =
  mask (\restore -> acquire >>= \resource -> restore (use resource) `onException` release resource)

-- | Whether asynchronous exceptions are held back.
data MaskingState = Unmasked | MaskedInterruptible | MaskedUninterruptible
  deriving (Eq, Show)

getMaskingState :: IO MaskingState
getMaskingState = describe <$> refRead masking
  where
    describe current
      | current == unmasked = Unmasked
      | current == maskedInterruptible = MaskedInterruptible
      | otherwise = MaskedUninterruptible

-- | As 'mask', but no exception gets in even while the thread waits.
uninterruptibleMask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
uninterruptibleMask action = refRead masking >>= \outer -> withMask maskedUninterruptible (action (withMask outer))

-- | 'mask' and 'uninterruptibleMask' for an action that is masked throughout.
mask_, uninterruptibleMask_ :: IO a -> IO a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ action = withMask maskedUninterruptible action

-- | Lifts a 'mask' for the length of an action, but no 'uninterruptibleMask'.
interruptible :: IO a -> IO a
interruptible action = do
  current <- refRead masking
  if current == maskedInterruptible then withMask unmasked action else action

-- | Lets in an exception that a 'mask' is holding back.
allowInterrupt :: IO ()
allowInterrupt = interruptible (pure ())
