{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | The constructors of the exceptions of input and output, and of the runtime.
module GHC.IO.Exception
  ( IOException (IOError, ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename)
  , IOError, IOErrorType (..), ioError, ioException, userError, unsupportedOperation
  , ExitCode (..), FixIOException (..), ArrayException (..), AssertionFailed (..), assertError
  , SomeAsyncException (..), asyncExceptionToException, asyncExceptionFromException
  , AsyncException (..), stackOverflow, heapOverflow, AllocationLimitExceeded (..), allocationLimitExceeded
  , BlockedIndefinitelyOnMVar (..), blockedIndefinitelyOnMVar, BlockedIndefinitelyOnSTM (..), blockedIndefinitelyOnSTM
  , Deadlock (..), CompactionFailed (..)
  ) where

import Base.Errno (failure, failureParts)
import Base.IOError (ExitCode (..), FixIOException (..), IOErrorType (..), plainIOError)
import Control.Exception
import Foreign.C.Types (CInt)
import System.IO (Handle)

-- | A failure of input or output, with the system's number for it as the type that GHC has.
pattern IOError :: Maybe Handle -> IOErrorType -> String -> String -> Maybe CInt -> Maybe FilePath -> IOException
pattern IOError {ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename} <-
  (failureParts -> (ioe_handle, ioe_type, ioe_location, ioe_description, ioe_errno, ioe_filename))
  where IOError handle kind location description errno path = failure handle kind location description errno path
{-# COMPLETE IOError #-}

ioException :: IOException -> IO a
ioException = ioError

unsupportedOperation :: IOError
unsupportedOperation = plainIOError UnsupportedOperation "Operation is not supported"

assertError :: Bool -> a -> a
assertError = assert

stackOverflow, heapOverflow, allocationLimitExceeded :: SomeException
stackOverflow = toException StackOverflow
heapOverflow = toException HeapOverflow
allocationLimitExceeded = toException AllocationLimitExceeded

blockedIndefinitelyOnMVar, blockedIndefinitelyOnSTM :: SomeException
blockedIndefinitelyOnMVar = toException BlockedIndefinitelyOnMVar
blockedIndefinitelyOnSTM = toException BlockedIndefinitelyOnSTM
