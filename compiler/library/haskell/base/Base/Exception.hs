{-# LANGUAGE NoImplicitPrelude, PatternSynonyms, RankNTypes #-}

-- | Throwing and catching, and the exceptions that pure code raises.
module Base.Exception
  ( Exception (..), SomeException (..)
  , throw, throwIO, catch, rethrowing, evaluate, mask, onException, bracket, finally
  , ErrorCall (.., ErrorCall), AssertionFailed (..), ArithException (..), ArrayException (..)
  , NonTermination (..), PatternMatchFail (..), RecConError (..), RecSelError (..), NoMethodError (..)
  , assert, errorAt, undefinedAt, undefinedInGhc, assertAt
  , errorCall, overflowError, underflowError, zeroDenominatorError
  , raisePatternMatchFail, raiseRecConError, raiseRecSelError, raiseNoMethodError
  ) where

import Base.Core
import Base.Mask
import Base.Primitive
import Base.Show
import Base.Typeable

-- | Types that can be thrown and caught.
class (Typeable e, Show e) => Exception e where
  toException :: e -> SomeException
  fromException :: SomeException -> Maybe e
  displayException :: e -> String
  toException = SomeException
  fromException (SomeException e) = cast e
  displayException = show

-- | Any exception.
data SomeException = forall e. Exception e => SomeException e

instance Show SomeException where
  showsPrec precedence (SomeException e) = showsPrec precedence e

instance Exception SomeException where
  toException e = e
  fromException = Just
  displayException (SomeException e) = displayException e

-- | A value that raises the exception when it is needed.
throw :: Exception e => e -> a
throw e = exceptionRaise (toException e)

-- | Raises the exception, in order with other effects.
throwIO :: Exception e => e -> IO a
throwIO e = exceptionThrow (toException e)

-- | Runs the action, and the handler if the action raises an exception of the handler's type.
catch :: Exception e => IO a -> (e -> IO a) -> IO a
catch action handler = do
  outer <- refRead masking
  action `rethrowing` \e -> inHandler outer (handler e)

-- | 'catch' for a handler that soon raises another exception, and so need not set the mask.
rethrowing :: Exception e => IO a -> (e -> IO a) -> IO a
{-# INLINE rethrowing #-}
rethrowing action handler = exceptionCatch action $ \raised -> case fromException raised of
  Just e -> handler e
  Nothing -> exceptionThrow raised

-- | Holds back exceptions from outside, except while the thread waits. The action is given a function that puts
-- the mask from before back in force.
mask :: ((forall a. IO a -> IO a) -> IO b) -> IO b
{-# INLINE mask #-}
mask action = do
  outer <- refRead masking
  withMask (max outer maskedInterruptible) (action (withMask outer))

-- | Evaluates a value, in order with other effects.
evaluate :: a -> IO a
{-# NOINLINE evaluate #-}
evaluate x = do
  -- Going through a cell keeps the optimizer from evaluating the value any earlier.
  value <- refNew x >>= refRead
  value `seq` pure value

-- | Runs the second action if the first raises an exception, which then goes on its way.
onException :: IO a -> IO b -> IO a
onException action cleanUp = do
  outer <- refRead masking
  exceptionCatch action (\raised -> inHandler outer (cleanUp >> exceptionThrow raised))

-- | Runs the second action after the first, however that ends.
finally :: IO a -> IO b -> IO a
finally action cleanUp = bracket (pure ()) (\_ -> cleanUp) (\_ -> action)

-- | Acquires a resource, uses it, and releases it however the use ends.
bracket :: IO a -> (a -> IO b) -> (a -> IO c) -> IO c
bracket acquire release use = mask $ \restore -> do
  resource <- acquire
  (restore (use resource) `onException` release resource) <* release resource

-- | What 'error' raises: a message, and where it was called if that is known.
data ErrorCall = ErrorCallWithLocation String String

-- | Just the message.
pattern ErrorCall :: String -> ErrorCall
pattern ErrorCall message <- ErrorCallWithLocation message _
  where ErrorCall message = ErrorCallWithLocation message ""

instance Eq ErrorCall where
  ErrorCall a == ErrorCall b = a == b

instance Ord ErrorCall where
  compare (ErrorCall a) (ErrorCall b) = compare a b

instance Show ErrorCall where
  show (ErrorCallWithLocation message []) = message
  show (ErrorCallWithLocation message location) = message ++ '\n' : location

instance Exception ErrorCall

-- | The condition of an 'assert' was false.
newtype AssertionFailed = AssertionFailed String

instance Show AssertionFailed where
  show (AssertionFailed message) = message

instance Exception AssertionFailed

-- | The value, if the condition holds.
assert :: Bool -> a -> a
assert condition x = if condition then x else throw (AssertionFailed "Assertion failed")

-- | What a program's use of 'error' means, given its place.
errorAt :: String -> String -> a
{-# NOINLINE errorAt #-}
errorAt place message = throw (ErrorCallWithLocation message (calledAt "error" place))

-- | What a program's use of 'undefined' means, given its place. GHC's message has a frame of its own first.
undefinedAt :: String -> a
{-# NOINLINE undefinedAt #-}
undefinedAt place = errorAt (undefinedInGhc ++ "\n  undefined, called at " ++ place) "Prelude.undefined"

-- | Where GHC's 'undefined' calls 'error'.
undefinedInGhc :: String
undefinedInGhc = "libraries/base/GHC/Err.hs:75:14 in base:GHC.Err"

-- | What a program's use of 'assert' means, given its place.
assertAt :: String -> Bool -> a -> a
assertAt place condition x =
  if condition then x else throw (AssertionFailed ("Assertion failed\n" ++ calledAt "assert" place))

calledAt :: String -> String -> String
{-# NOINLINE calledAt #-}
calledAt function place = "CallStack (from HasCallStack):\n  " ++ function ++ ", called at " ++ place

-- | A failure of arithmetic.
data ArithException = Overflow | Underflow | LossOfPrecision | DivideByZero | Denormal | RatioZeroDenominator
  deriving (Eq, Ord)

instance Show ArithException where
  show Overflow = "arithmetic overflow"
  show Underflow = "arithmetic underflow"
  show LossOfPrecision = "loss of precision"
  show DivideByZero = "divide by zero"
  show Denormal = "denormal"
  show RatioZeroDenominator = "Ratio has zero denominator"

instance Exception ArithException

-- | A failure of an array operation.
data ArrayException = IndexOutOfBounds String | UndefinedElement String
  deriving (Eq, Ord)

instance Show ArrayException where
  show exception = case exception of
    IndexOutOfBounds detail -> "array index out of range" ++ explain detail
    UndefinedElement detail -> "undefined array element" ++ explain detail
    where
      explain [] = []
      explain detail = ": " ++ detail

instance Exception ArrayException

-- | A value depends on itself.
data NonTermination = NonTermination

instance Show NonTermination where
  show NonTermination = "<<loop>>"

instance Exception NonTermination

-- | No pattern matched.
newtype PatternMatchFail = PatternMatchFail String

instance Show PatternMatchFail where
  show (PatternMatchFail message) = message

instance Exception PatternMatchFail

-- | A field that was never given a value was needed.
newtype RecConError = RecConError String

instance Show RecConError where
  show (RecConError message) = message

instance Exception RecConError

-- | A selector was applied to a constructor without its field.
newtype RecSelError = RecSelError String

instance Show RecSelError where
  show (RecSelError message) = message

instance Exception RecSelError

-- | A method that its instance does not define was called.
newtype NoMethodError = NoMethodError String

instance Show NoMethodError where
  show (NoMethodError message) = message

instance Exception NoMethodError

-- | The failures that "Base.Core" links to.
errorCall, raisePatternMatchFail, raiseRecConError, raiseRecSelError, raiseNoMethodError :: String -> a
errorCall message = throw (ErrorCall message)
raisePatternMatchFail message = throw (PatternMatchFail message)
raiseRecConError message = throw (RecConError message)
raiseRecSelError message = throw (RecSelError message)
raiseNoMethodError message = throw (NoMethodError message)

-- | Failures of the library's arithmetic.
overflowError, underflowError, zeroDenominatorError :: a
overflowError = throw Overflow
underflowError = throw Underflow
zeroDenominatorError = throw RatioZeroDenominator
