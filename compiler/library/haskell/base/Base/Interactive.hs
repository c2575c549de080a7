-- | What the REPL wraps its inputs in.
module Base.Interactive (Captured (..), capture, force, printValue, printResult, execute) where

import Base.Bytes (packString, unpackString)
import Base.Mask
import Base.Primitive (programExit, refRead, refWrite, streamDiagnosis)
import Base.Thread.Primitive (programInterrupt)
import Control.Exception (AsyncException (UserInterrupt), SomeException, catch, evaluate, fromException)
import System.IO
import System.IO.Unsafe (unsafePerformIO)

-- | The result of an action, which can be waited for without being evaluated.
data Captured a = Captured a

-- | Runs the action when the result is first needed.
capture :: IO a -> Captured a
{-# NOINLINE capture #-}
capture action = unsafePerformIO (fmap Captured action)

-- | Waits for a captured action.
force :: Captured a -> IO ()
force captured = evaluate captured >> pure ()

-- | Shows the value of an input.
printValue :: Show a => a -> IO ()
printValue = print

-- | Shows the result of an action, once the action has ended.
printResult :: Show b => Captured a -> b -> IO ()
printResult captured result = force captured >> print result

-- | Runs an input when it is evaluated. An exception is reported, and ends the run with status 1.
execute :: IO () -> ()
{-# NOINLINE execute #-}
execute action = unsafePerformIO $ do
  refRead onNewInput >>= id
  refWrite gate Open
  refWrite held Nothing
  refWrite masking unmasked
  (unbuffer >> action) `catch` report

-- | On a terminal, a result shows as far as it has been computed.
unbuffer :: IO ()
unbuffer = do
  isTerminal <- hIsTerminalDevice stdout
  if isTerminal then hSetBuffering stdout NoBuffering else pure ()

report :: SomeException -> IO ()
report exception | fromException exception == Just UserInterrupt = programInterrupt
report exception = do
  hFlush stdout
  let message = "*** Exception: " ++ show exception
  (hPutStrLn stderr message >> streamDiagnosis (packString message) >>= hPutStr stderr . unpackString) `catch` report
  programExit 1
