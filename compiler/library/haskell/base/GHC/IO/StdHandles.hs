-- | The standard handles, and the opening of files.
module GHC.IO.StdHandles (stdin, stdout, stderr, openFile, openBinaryFile, openFileBlocking) where

import System.IO

-- | 'openFile', which waits for the other end of a named pipe.
openFileBlocking :: FilePath -> IOMode -> IO Handle
openFileBlocking = openFile
