-- | Giving up on an action after some time.
module System.Timeout (Timeout, timeout) where

import Base.Thread
import Control.Exception

-- | What ends the action. It comes from the thread that has kept the time.
newtype Timeout = Timeout ThreadId
  deriving Eq

instance Show Timeout where
  show _ = "<<timeout>>"

instance Exception Timeout where
  toException = asyncExceptionToException
  fromException = asyncExceptionFromException

-- | The action's result, if that comes within so many microseconds. A negative number is no limit.
timeout :: Int -> IO a -> IO (Maybe a)
timeout microseconds action = case compare microseconds 0 of
  LT -> Just <$> action
  EQ -> pure Nothing
  GT -> mask $ \restore -> do
    caller <- myThreadId
    alarm <- forkAfter microseconds (myThreadId >>= throwTo caller . Timeout)
    outcome <- try (restore action)
    uninterruptibleMask_ (killThread alarm)
    case outcome of
      Right result -> pure (Just result)
      Left raised -> if fromException raised == Just (Timeout alarm) then pure Nothing else throwIO raised
