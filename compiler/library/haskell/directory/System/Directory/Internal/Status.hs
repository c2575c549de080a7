-- | What is at a path: its kind, size, permissions and times.
module System.Directory.Internal.Status
  ( doesPathExist, doesFileExist, doesDirectoryExist, pathIsSymbolicLink, isSymbolicLink, getSymbolicLinkTarget
  , getFileSize, getAccessTime, getModificationTime, setAccessTime, setModificationTime
  , Permissions, readable, writable, executable, searchable, emptyPermissions
  , setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable
  , getPermissions, setPermissions, copyPermissions
  , within, statusOf, changeMode
  ) where

import Base.IOError
import Base.Os
import Base.OsString
import Data.Bits
import Data.Time.Clock (UTCTime)
import Data.Time.Clock.POSIX
import System.IO.Error (modifyIOError)

-- | Puts an operation's name before that of the step of it that fails.
within :: String -> IO a -> IO a
within operation = modifyIOError (\failure -> failure { ioe_location = joined (ioe_location failure) })
  where joined step = if null step then operation else operation ++ ':' : step

-- | Follows a symbolic link or not. The empty path is the current folder.
statusOf :: Bool -> FilePath -> IO Status
statusOf True path = onPath "getFileStatus" (orHere path) (`fileStatus` 1)
statusOf False path = onPath "getSymbolicLinkStatus" (orHere path) (`fileStatus` 0)

orHere :: FilePath -> FilePath
orHere path = if null path then "." else path

-- | Whether anything, a file or a folder is at a path, after any symbolic links.
doesPathExist, doesFileExist, doesDirectoryExist :: FilePath -> IO Bool
doesPathExist path = (/= 0) <$> onPath "doesPathExist" path fileKind
doesFileExist path = (== 1) <$> onPath "doesFileExist" path fileKind
doesDirectoryExist path = (== 2) <$> onPath "doesDirectoryExist" path fileKind

pathIsSymbolicLink, isSymbolicLink :: FilePath -> IO Bool
pathIsSymbolicLink path = isLink <$> within "pathIsSymbolicLink" (statusOf False path)
isSymbolicLink = pathIsSymbolicLink

getSymbolicLinkTarget :: FilePath -> IO FilePath
getSymbolicLinkTarget path = unpackOs <$> onPath "getSymbolicLinkTarget:readSymbolicLink" path fileReadLink

-- | The number of bytes in a file.
getFileSize :: FilePath -> IO Integer
getFileSize path = toInteger . field Size <$> onPath "getFileSize:getFileStatus" path (`fileStatus` 1)

getAccessTime, getModificationTime :: FilePath -> IO UTCTime
getAccessTime = within "getAccessTime" . timeOf Accessed
getModificationTime = within "getModificationTime" . timeOf Modified

timeOf :: Field -> FilePath -> IO UTCTime
timeOf name path = posixSecondsToUTCTime . (/ 1e9) . fromInteger . nanoseconds name <$> statusOf True path

setAccessTime, setModificationTime :: FilePath -> UTCTime -> IO ()
setAccessTime path time = onPath "setAccessTime:setFileTimes" (orHere path) (changeTimes (exact time) Nothing)
setModificationTime path time =
  onPath "setModificationTime:setFileTimes" (orHere path) (changeTimes Nothing (exact time))

exact :: UTCTime -> Maybe Integer
exact time = Just (floor (utcTimeToPOSIXSeconds time * 1e9))

-- | What this process may do. Only a file can be executed, and only a folder searched.
data Permissions = Permissions { readable :: Bool, writable :: Bool, executable :: Bool, searchable :: Bool }
  deriving (Eq, Ord, Read, Show)

emptyPermissions :: Permissions
emptyPermissions = Permissions False False False False

setOwnerReadable, setOwnerWritable, setOwnerExecutable, setOwnerSearchable :: Bool -> Permissions -> Permissions
setOwnerReadable isOn permissions = permissions { readable = isOn }
setOwnerWritable isOn permissions = permissions { writable = isOn }
setOwnerExecutable isOn permissions = permissions { executable = isOn }
setOwnerSearchable isOn permissions = permissions { searchable = isOn }

getPermissions :: FilePath -> IO Permissions
getPermissions path = within "getPermissions" $ do
  folder <- isFolder <$> statusOf True path
  [mayRead, mayWrite, mayRun] <- onPath "fileAccess" (orHere path) (\bytes -> mapM (mayAccess bytes) [4, 2, 1])
  pure (Permissions mayRead mayWrite (mayRun && not folder) (mayRun && folder))

-- | Changes the owner's permissions, and leaves those of others.
setPermissions :: FilePath -> Permissions -> IO ()
setPermissions path (Permissions mayRead mayWrite mayRun maySearch) = within "setPermissions" $ do
  mode <- field Mode <$> statusOf True path
  let owner = sum [value | (True, value) <- [(mayRead, 0o400), (mayWrite, 0o200), (mayRun || maySearch, 0o100)]]
  changeMode path (mode .&. complement 0o700 .|. owner)

-- | Gives the second file all the permissions of the first.
copyPermissions :: FilePath -> FilePath -> IO ()
copyPermissions source target = within "copyPermissions" (changeMode target . field Mode =<< statusOf True source)

changeMode :: FilePath -> Int -> IO ()
changeMode path mode = onPath "setFileMode" (orHere path) (`fileSetPermissions` mode)
