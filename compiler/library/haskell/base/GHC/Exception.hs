-- | Exceptions, and the call stacks in their messages.
module GHC.Exception
  ( module GHC.Exception, module GHC.Exception.Type, throw, ErrorCall (..)
  , CallStack, getCallStack, prettyCallStack, SrcLoc (..), prettySrcLoc
  ) where

import Control.Exception
import GHC.Exception.Type
import GHC.Stack

errorCallException :: String -> SomeException
errorCallException = toException . ErrorCall

errorCallWithCallStackException :: String -> CallStack -> SomeException
errorCallWithCallStackException message = toException . ErrorCallWithLocation message . prettyCallStack

prettyCallStackLines :: CallStack -> [String]
prettyCallStackLines = lines . prettyCallStack
