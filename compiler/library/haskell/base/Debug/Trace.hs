-- | Messages on the standard error stream, from pure code.
module Debug.Trace
  ( trace, traceId, traceShow, traceShowId, traceStack, traceIO, traceM, traceShowM
  , traceEvent, traceEventIO, traceMarker, traceMarkerIO
  , traceWith, traceShowWith, traceEventWith, flushEventLog, putTraceMsg
  ) where

import Base.Bytes
import Base.Exception (catch, evaluate)
import Base.Primitive

-- | Writes a line, if the stream takes it.
traceIO :: String -> IO ()
traceIO message = do
  line <- evaluate (packString (message ++ "\n"))
  streamWrite 2 line 0 (bytesLength line) `catch` \(_ :: IOError) -> pure ()

-- | Writes a line when the value is needed.
trace, traceStack :: String -> a -> a
{-# NOINLINE trace #-}
trace message x = unsafePerformIO (traceIO message >> pure x)
traceStack = trace

-- | Writes the string and gives it.
traceId :: String -> String
traceId message = trace message message

-- | Shows the first value and gives the second.
traceShow :: Show a => a -> b -> b
traceShow = trace . show

-- | Shows the value and gives it.
traceShowId :: Show a => a -> a
traceShowId x = traceShow x x

-- | Writes a line when the action is evaluated.
traceM :: Applicative f => String -> f ()
traceM message = trace message (pure ())

-- | Shows a value when the action is evaluated.
traceShowM :: (Show a, Applicative f) => a -> f ()
traceShowM = traceM . show

-- | Gives the value: there is no event log.
traceEvent, traceMarker :: String -> a -> a
traceEvent _ x = x
traceMarker = traceEvent

-- | Does nothing: there is no event log.
traceEventIO, traceMarkerIO :: String -> IO ()
traceEventIO _ = pure ()
traceMarkerIO = traceEventIO

-- | 'trace', 'traceShow' and 'traceEvent' of what a function makes of the value.
traceWith, traceEventWith :: (a -> String) -> a -> a
traceWith describe x = trace (describe x) x
traceEventWith describe x = traceEvent (describe x) x

traceShowWith :: Show b => (a -> b) -> a -> a
traceShowWith describe = traceWith (show . describe)

-- | Does nothing, since no events are logged.
flushEventLog :: IO ()
flushEventLog = pure ()

-- | An older name for 'traceIO'.
putTraceMsg :: String -> IO ()
putTraceMsg = traceIO
