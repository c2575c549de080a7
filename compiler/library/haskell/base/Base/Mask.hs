{-# LANGUAGE NoImplicitPrelude #-}

-- | Holding off what comes from outside a thread.
--
-- The machine may call a listener between any two instructions: at the end of a turn, or for a signal. While the
-- /gate/ is closed the listener does nothing, so that code is atomic. While the thread is /masked/ other threads
-- run, but their exceptions wait. Both are plain cells, and cost a program without threads next to nothing.
module Base.Mask
  ( -- * The gate
    Gate (..), gate, closeGate, openGate, atomic, whenGateOpens
    -- * The mask
  , Mask, unmasked, maskedInterruptible, maskedUninterruptible, unwinding
  , masking, held, setMask, withMask, inHandler
    -- * What later modules fill in
  , onUncaught, onNewInput
  ) where

import Base.Core
import Base.Num ()
import Base.Primitive

data Gate = Open | Closed | Knocked (IO ())

gate :: Ref Gate
{-# NOINLINE gate #-}
gate = unsafePerformIO (refNew Open)

-- | Up to 'openGate', the code must evaluate nothing of the program's, and raise nothing.
closeGate :: IO ()
{-# INLINE closeGate #-}
closeGate = refWrite gate Closed

openGate :: IO ()
{-# INLINE openGate #-}
openGate = do
  before <- refRead gate
  refWrite gate Open
  case before of
    Knocked deferred -> deferred
    _ -> pure ()

-- | Runs an action behind the gate.
atomic :: IO a -> IO a
{-# INLINE atomic #-}
atomic action = do
  closeGate
  result <- action
  openGate
  pure result

-- | For a listener: runs the action now, or else as soon as the gate opens.
whenGateOpens :: IO () -> IO ()
whenGateOpens action = refRead gate >>= \state -> case state of
  Open -> action
  _ -> refWrite gate (Knocked action)

-- | The higher, the less gets through.
type Mask = Int

-- | The machine itself sets 'unwinding' when it raises an exception, so that nothing can come before the handler
-- has started. A handler that goes on must therefore set the mask, as 'inHandler' does.
unmasked, maskedInterruptible, maskedUninterruptible, unwinding :: Mask
unmasked = 0
maskedInterruptible = 1
maskedUninterruptible = 2
unwinding = 3

-- | The mask of the running thread. A program that looks at it has handlers, so Ctrl-C becomes an exception.
masking :: Ref Mask
{-# NOINLINE masking #-}
masking = unsafePerformIO $ do
  cell <- refNew unmasked
  listenForKeyboard cell
  pure cell

foreign import link "Base.Async.listenForKeyboard" listenForKeyboard :: Ref Mask -> IO ()

-- | What raises an exception that the mask may be holding back.
held :: Ref (Maybe (IO ()))
{-# NOINLINE held #-}
held = unsafePerformIO (refNew Nothing)

setMask :: Mask -> IO ()
{-# INLINE setMask #-}
setMask new = do
  refWrite masking new
  when (new == unmasked) $ refRead held >>= \waiting -> case waiting of
    Nothing -> pure ()
    Just deliver -> refWrite held Nothing >> deliver

withMask :: Mask -> IO a -> IO a
{-# INLINE withMask #-}
withMask new action = do
  old <- refRead masking
  if old == new then action else do
    setMask new
    result <- action
    setMask old
    pure result

-- | Runs a handler, masked, given the mask under which it was installed.
inHandler :: Mask -> IO a -> IO a
{-# INLINE inHandler #-}
inHandler outer handler
  | outer == unmasked = do
      refWrite masking maskedInterruptible
      result <- handler
      setMask unmasked
      pure result
  | otherwise = refWrite masking outer >> handler

-- | Sees an exception that has left @main@ before it is reported, and may end the program.
onUncaught :: Ref (exception -> IO ())
{-# NOINLINE onUncaught #-}
onUncaught = unsafePerformIO (refNew (\_ -> pure ()))

-- | Runs before each input of the REPL, since the last one may have been cut short in any thread.
onNewInput :: Ref (IO ())
{-# NOINLINE onNewInput #-}
onNewInput = unsafePerformIO (refNew (pure ()))
