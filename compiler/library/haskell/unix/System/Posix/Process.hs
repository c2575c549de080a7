-- | The ids of this process, and ending it.
module System.Posix.Process (getProcessID, getParentProcessID, getProcessGroupID, exitImmediately) where

import Base.Os (identity)
import Base.Primitive (programExit)
import System.Exit (ExitCode (..))
import System.Posix.Types

getProcessID, getParentProcessID, getProcessGroupID :: IO ProcessID
getProcessID = identity "getProcessID" 0
getParentProcessID = identity "getParentProcessID" 1
getProcessGroupID = identity "getProcessGroupID" 2

-- | Ends the program without raising an exception.
exitImmediately :: ExitCode -> IO a
exitImmediately ExitSuccess = programExit 0
exitImmediately (ExitFailure code) = programExit (code `mod` 256)
