-- | Ending the program.
module System.Exit (ExitCode (..), exitWith, exitFailure, exitSuccess, die) where

import Base.Exception (throwIO)
import Base.Handle (stderr)
import Base.IO (hPutStrLn)
import Base.IOError

-- | Raises the code as an exception, which ends the program unless it is caught.
exitWith :: ExitCode -> IO a
exitWith (ExitFailure 0) = ioError (plainIOError InvalidArgument "ExitFailure 0") { ioe_location = "exitWith" }
exitWith code = throwIO code

-- | Ends with status 1.
exitFailure :: IO a
exitFailure = exitWith (ExitFailure 1)

-- | Ends with status 0.
exitSuccess :: IO a
exitSuccess = exitWith ExitSuccess

-- | Writes a line to the standard error stream, and ends with status 1.
die :: String -> IO a
die message = hPutStrLn stderr message >> exitFailure
