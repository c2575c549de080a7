-- | GHC's call stacks. None is recorded, so every stack is empty.
module GHC.Stack
  ( HasCallStack, CallStack, callStack, emptyCallStack, withFrozenCallStack, getCallStack, prettyCallStack
  , SrcLoc (..), prettySrcLoc
  ) where

import Base.Core (HasCallStack)

-- | The calls that led here.
data CallStack = EmptyCallStack

instance Show CallStack where
  show = show . getCallStack

-- | The empty stack.
callStack, emptyCallStack :: CallStack
callStack = EmptyCallStack
emptyCallStack = EmptyCallStack

-- | Gives its argument.
withFrozenCallStack :: a -> a
withFrozenCallStack x = x

-- | The functions called, and where.
getCallStack :: CallStack -> [(String, SrcLoc)]
getCallStack EmptyCallStack = []

-- | The stack as text.
prettyCallStack :: CallStack -> String
prettyCallStack EmptyCallStack = ""

-- | A place in a source file.
data SrcLoc = SrcLoc
  { srcLocPackage, srcLocModule, srcLocFile :: String
  , srcLocStartLine, srcLocStartCol, srcLocEndLine, srcLocEndCol :: Int
  }
  deriving (Eq, Show)

-- | A place as text.
prettySrcLoc :: SrcLoc -> String
prettySrcLoc (SrcLoc package home file line column _ _) =
  concat [file, ":", show line, ":", show column, " in ", package, ":", home]
