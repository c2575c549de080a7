{-# LANGUAGE NoImplicitPrelude #-}

-- | What surrounds every program: the report of an uncaught exception, and the meaning of the machine's faults.
module Base.Main (runMain, report, faultHandler) where

import Base.Bytes
import Base.Core
import Base.Exception
import Base.Handle.Types
import Base.IOError
import Base.Mask (onUncaught)
import Base.Num
import Base.Primitive
import Base.Show

-- | Runs @main@. An 'ExitCode' sets the status; any other exception is reported, with status 1.
-- A reader of the standard output that has had enough, such as @head@, is no failure.
runMain :: IO a -> IO ()
runMain main = exceptionCatch (main >> pure ()) uncaught

uncaught :: SomeException -> IO ()
uncaught exception = case fromException exception of
  Just ExitSuccess -> programExit 0
  Just (ExitFailure code) -> programExit (if code >= 0 && code <= 255 then code else 255)
  Nothing -> case fromException exception of
    Just (IOError (Just Handle { handleStream = 1 }) ResourceVanished _ _ _ _) -> programExit 0
    -- Showing the exception may raise another, which is then the one to report.
    _ -> exceptionCatch (end exception) uncaught
  where
    end unhandled = do
      refRead onUncaught >>= ($ unhandled)
      report (show unhandled)
      systemNoteException
      programExit 1

-- | Writes a message after the program's name. The caller must set the mask afterwards.
report :: String -> IO ()
report message = do
  name <- programArgument 0
  line <- evaluate (packString (stringUnpack name (": " ++ message ++ "\n")))
  -- The program may have closed either stream.
  attempt (streamFlush 1)
  attempt (streamSetEncoding 2 0 2 >> write line >> streamDiagnosis line >>= write)
  where
    attempt action = exceptionCatch action (\_ -> pure ())
    write text = streamWriteText 2 text 0 (bytesLength text)

-- | The exception for a fault, given its number in the bytecode format and the machine's message.
faultHandler :: Int -> Bytes -> SomeException
faultHandler fault bytes = case fault of
  0 -> toException (ErrorCall message)
  1 -> toException NonTermination
  2 -> toException DivideByZero
  3 -> toException Overflow
  4 -> toException (IndexOutOfBounds message)
  5 -> toException (ErrorCall message)
  7 -> toException (plainIOError EOF "")
  _ -> toException (plainIOError kind message)
  where
    message = unpackString bytes
    kind = case fault of
      8 -> NoSuchThing
      9 -> AlreadyExists
      10 -> PermissionDenied
      11 -> IllegalOperation
      12 -> InvalidArgument
      13 -> InappropriateType
      14 -> ResourceExhausted
      15 -> ResourceBusy
      16 -> ResourceVanished
      17 -> UnsatisfiedConstraints
      18 -> UnsupportedOperation
      19 -> HardwareFault
      _ -> OtherError
