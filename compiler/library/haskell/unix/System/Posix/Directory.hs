-- | Making, reading and entering folders.
module System.Posix.Directory
  ( createDirectory, removeDirectory, getWorkingDirectory, changeWorkingDirectory
  , DirStream, openDirStream, readDirStream, rewindDirStream, closeDirStream
  ) where

import Base.Os
import Base.OsString
import Data.IORef
import System.Posix.Types

createDirectory :: FilePath -> FileMode -> IO ()
createDirectory path mode = onPath "createDirectory" path (`fileMakeFolder` fromIntegral mode)

removeDirectory, changeWorkingDirectory :: FilePath -> IO ()
removeDirectory path = onPath "removeDirectory" path fileRemoveFolder
changeWorkingDirectory path = onPath "changeWorkingDirectory" path fileEnterFolder

getWorkingDirectory :: IO FilePath
getWorkingDirectory = unpackOs <$> named "getWorkingDirectory" (fileResolve (packOs "."))

-- | A way to list a folder, and the names that have not been read yet.
data DirStream = DirStream (IO [FilePath]) (IORef [FilePath])

openDirStream :: FilePath -> IO DirStream
openDirStream path = do
  folder <- onPath "openDirStream" path fileResolve
  let list = ([".", ".."] ++) . unpackOsList <$> onPath "openDirStream" path (\_ -> fileList folder)
  DirStream list <$> (newIORef =<< list)

-- | The next name, which is empty at the end.
readDirStream :: DirStream -> IO FilePath
readDirStream (DirStream _ unread) = atomicModifyIORef unread (\names -> (drop 1 names, concat (take 1 names)))

rewindDirStream, closeDirStream :: DirStream -> IO ()
rewindDirStream (DirStream list unread) = writeIORef unread =<< list
closeDirStream (DirStream _ unread) = writeIORef unread []
