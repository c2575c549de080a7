-- | Catching signals. Each one that comes starts a thread for its handler.
module System.Posix.Signals.Handlers
  ( Signal, Handler (..), installHandler, SignalInfo (..), SignalSpecificInfo (..), scheduleAlarm
  , SignalSet, emptySignalSet, fullSignalSet, reservedSignals, addSignal, deleteSignal, inSignalSet
  ) where

import Base.Async (Disposition (..), keyboardSignal)
import Base.Exception (onException)
import Base.Mask (atomic, openGate)
import Base.Os (named, processSignal, systemIdentity)
import Base.Primitive
import Base.Thread
import Base.Thread.Primitive (signalSet)
import Base.Thread.Scheduler (interruptMain, signalHandlers)
import Control.Concurrent.MVar
import Control.Monad
import Data.Bits
import Data.Maybe (fromMaybe)
import Foreign.C.Types (CInt)

type Signal = CInt

data Handler
  = Default | Ignore | Catch (IO ()) | CatchOnce (IO ())
  | CatchInfo (SignalInfo -> IO ()) | CatchInfoOnce (SignalInfo -> IO ())

data SignalInfo = SignalInfo { siginfoSignal :: Signal, siginfoSpecific :: SignalSpecificInfo }

data SignalSpecificInfo = NoSignalSpecificInfo

installed :: MVar [(Signal, Handler)]
{-# NOINLINE installed #-}
installed = unsafePerformIO (newMVar [])

-- | Sets what a signal does, and gives what it did before. Handlers run beside each other, so no set is blocked.
installHandler :: Signal -> Handler -> Maybe SignalSet -> IO Handler
installHandler signal handler _ = modifyMVarMasked installed $ \before -> do
  share >> openGate
  let after = (signal, handler) : filter ((/= signal) . fst) before
      actions = [(fromIntegral number, action) | (number, its) <- after, Just action <- [actionOf number its]]
  earlier <- refRead signalHandlers
  -- The scheduler must find nothing to evaluate in the list.
  sum (map fst actions) `seq` refWrite signalHandlers actions
  named "installHandler" (signalSet (fromIntegral signal) (fromEnum (disposition handler)))
    `onException` refWrite signalHandlers earlier
  pure (after, fromMaybe (atFirst signal) (lookup signal before))

atFirst :: Signal -> Handler
atFirst signal = if fromIntegral signal == keyboardSignal then CatchOnce (atomic interruptMain) else Default

disposition :: Handler -> Disposition
disposition handler = case handler of
  Default -> ByDefault
  Ignore -> Ignored
  CatchOnce _ -> CaughtOnce
  CatchInfoOnce _ -> CaughtOnce
  _ -> Caught

actionOf :: Signal -> Handler -> Maybe (IO ())
actionOf signal handler = case handler of
  Catch action -> Just action
  CatchOnce action -> Just action
  CatchInfo action -> Just (action information)
  CatchInfoOnce action -> Just (action information)
  _ -> Nothing
  where information = SignalInfo signal NoSignalSpecificInfo

-- | The thread that keeps the alarm, and the machine's time at which that is due.
alarm :: MVar (Maybe (ThreadId, Int))
{-# NOINLINE alarm #-}
alarm = unsafePerformIO (newMVar Nothing)

-- | Has SIGALRM sent after so many seconds, or never for 0. It gives the seconds that the last alarm had left.
scheduleAlarm :: Int -> IO Int
scheduleAlarm seconds = modifyMVarMasked alarm $ \before -> do
  mapM_ (killThread . fst) before
  now <- systemWallTime
  after <- forM (mfilter (> 0) (Just seconds)) $ \_ -> do
    keeper <- forkAfter (seconds * 1000000) (systemIdentity 0 >>= (`processSignal` alarmSignal))
    pure (keeper, now + seconds * second)
  pure (after, maybe 0 (\(_, due) -> max 0 ((due - now + second - 1) `div` second)) before)
  where
    alarmSignal = 14
    second = 1000000000

newtype SignalSet = SignalSet Integer

emptySignalSet, fullSignalSet, reservedSignals :: SignalSet
emptySignalSet = SignalSet 0
fullSignalSet = SignalSet (-1)
reservedSignals = emptySignalSet

infixr 9 `addSignal`, `deleteSignal`

addSignal, deleteSignal :: Signal -> SignalSet -> SignalSet
addSignal signal (SignalSet bits) = SignalSet (setBit bits (fromIntegral signal))
deleteSignal signal (SignalSet bits) = SignalSet (clearBit bits (fromIntegral signal))

inSignalSet :: Signal -> SignalSet -> Bool
inSignalSet signal (SignalSet bits) = testBit bits (fromIntegral signal)
