{-# LANGUAGE ImplicitParams #-}

-- | The calls that led to a function with 'HasCallStack'.
module GHC.Stack
  ( HasCallStack, CallStack, callStack, emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack
  , popCallStack, prettyCallStack, pushCallStack, withFrozenCallStack, SrcLoc (..), prettySrcLoc
  , errorWithStackTrace, currentCallStack, whoCreated, renderStack
  ) where

import Base.CallStack
import GHC.Stack.Types

-- | The calls that led to the function which asks.
callStack :: HasCallStack => CallStack
callStack = popCallStack ?callStack

-- | Drops the latest call, unless the stack is frozen.
popCallStack :: CallStack -> CallStack
popCallStack stack = case counted stack of
  Called _ rest -> rest
  Pushed _ _ rest -> rest
  same -> same

-- | Its argument, whose calls are not added to the stack.
withFrozenCallStack :: HasCallStack => (HasCallStack => a) -> a
withFrozenCallStack x = let ?callStack = Frozen (popCallStack ?callStack) in x

-- | 'errorWithoutStackTrace', since there is no profiler's stack to add.
errorWithStackTrace :: String -> a
errorWithStackTrace = errorWithoutStackTrace

-- | The profiler's stack, which is empty.
currentCallStack :: IO [String]
currentCallStack = pure []

-- | The profiler's stack where a value was made, which is empty.
whoCreated :: a -> IO [String]
whoCreated _ = pure []

-- | A profiler's stack as text.
renderStack :: [String] -> String
renderStack calls = "CallStack (from -prof):" ++ concatMap ("\n  " ++) (reverse calls)
