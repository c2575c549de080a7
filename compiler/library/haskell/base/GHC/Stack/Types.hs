{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Call stacks as data.
module GHC.Stack.Types
  ( HasCallStack, CallStack (EmptyCallStack, PushCallStack, FreezeCallStack), SrcLoc (..)
  , emptyCallStack, freezeCallStack, fromCallSiteList, getCallStack, pushCallStack
  ) where

import Base.CallStack

-- | The stack without calls.
pattern EmptyCallStack :: CallStack
pattern EmptyCallStack = Empty

-- | A call of this function at this place, on top of the earlier ones.
pattern PushCallStack :: String -> SrcLoc -> CallStack -> CallStack
pattern PushCallStack name place rest <- (latest . counted -> Just ((name, place), rest))
  where PushCallStack name place rest = pushCallStack (name, place) rest

-- | A stack that takes no more calls.
pattern FreezeCallStack :: CallStack -> CallStack
pattern FreezeCallStack stack <- (counted -> Frozen stack)
  where FreezeCallStack = Frozen

latest :: CallStack -> Maybe ((String, SrcLoc), CallStack)
latest (Called site rest) = Just (head (getCallStack (Called site Empty)), rest)
latest (Pushed _ frame rest) = Just (frame, rest)
latest _ = Nothing

-- | Adds a call, unless the stack is frozen.
pushCallStack :: (String, SrcLoc) -> CallStack -> CallStack
pushCallStack frame@(name, place) = Pushed (name ++ ", called at " ++ prettySrcLoc place) frame

-- | The same stack, to which no call can be added.
freezeCallStack :: CallStack -> CallStack
freezeCallStack = Frozen

-- | The stack of these calls, the latest first.
fromCallSiteList :: [(String, SrcLoc)] -> CallStack
fromCallSiteList = foldr pushCallStack Empty
