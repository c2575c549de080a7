-- | The status of files, their modes, times and owners, and links.
module System.Posix.Files
  ( -- * Modes
    unionFileModes, intersectFileModes, nullFileMode, stdFileMode, accessModes, setUserIDMode, setGroupIDMode
  , ownerReadMode, ownerWriteMode, ownerExecuteMode, ownerModes, groupReadMode, groupWriteMode, groupExecuteMode
  , groupModes, otherReadMode, otherWriteMode, otherExecuteMode, otherModes, fileTypeModes, blockSpecialMode
  , characterSpecialMode, namedPipeMode, regularFileMode, directoryMode, symbolicLinkMode, socketMode
  , setFileMode, fileAccess, fileExist
    -- * Status
  , FileStatus, getFileStatus, getSymbolicLinkStatus, getFdStatus
  , deviceID, fileID, fileMode, linkCount, fileOwner, fileGroup, specialDeviceID, fileSize
  , accessTime, modificationTime, statusChangeTime, accessTimeHiRes, modificationTimeHiRes, statusChangeTimeHiRes
  , isBlockDevice, isCharacterDevice, isNamedPipe, isRegularFile, isDirectory, isSymbolicLink, isSocket
    -- * Changes
  , createLink, createSymbolicLink, readSymbolicLink, removeLink, rename, setOwnerAndGroup
  , setFileTimes, setFileTimesHiRes, touchFile, setFileSize
  ) where

import Base.Handle (labelledWithPath)
import Base.IOError
import Base.Os
import Base.OsString
import Data.Bits ((.&.), (.|.))
import Data.Time.Clock.POSIX
import System.IO
import System.IO.Error (catchIOError)
import System.Posix.Types

unionFileModes, intersectFileModes :: FileMode -> FileMode -> FileMode
unionFileModes = (.|.)
intersectFileModes = (.&.)

nullFileMode, stdFileMode, accessModes, setUserIDMode, setGroupIDMode :: FileMode
nullFileMode = 0
stdFileMode = 0o666
accessModes = 0o777
setUserIDMode = 0o4000
setGroupIDMode = 0o2000

ownerReadMode, ownerWriteMode, ownerExecuteMode, ownerModes :: FileMode
ownerReadMode = 0o400
ownerWriteMode = 0o200
ownerExecuteMode = 0o100
ownerModes = 0o700

groupReadMode, groupWriteMode, groupExecuteMode, groupModes :: FileMode
groupReadMode = 0o40
groupWriteMode = 0o20
groupExecuteMode = 0o10
groupModes = 0o70

otherReadMode, otherWriteMode, otherExecuteMode, otherModes :: FileMode
otherReadMode = 0o4
otherWriteMode = 0o2
otherExecuteMode = 0o1
otherModes = 0o7

fileTypeModes, blockSpecialMode, characterSpecialMode, namedPipeMode, regularFileMode, directoryMode,
  symbolicLinkMode, socketMode :: FileMode
fileTypeModes = 0o170000
blockSpecialMode = 0o060000
characterSpecialMode = 0o020000
namedPipeMode = 0o010000
regularFileMode = 0o100000
directoryMode = 0o040000
symbolicLinkMode = 0o120000
socketMode = 0o140000

setFileMode :: FilePath -> FileMode -> IO ()
setFileMode path mode = onPath "setFileMode" path (`fileSetPermissions` fromIntegral mode)

-- | Whether the process may read, write and execute the file, as far as the flags ask.
fileAccess :: FilePath -> Bool -> Bool -> Bool -> IO Bool
fileAccess path toRead toWrite toExecute = onPath "fileAccess" path (`mayAccess` bits)
  where bits = 4 * fromEnum toRead + 2 * fromEnum toWrite + fromEnum toExecute

fileExist :: FilePath -> IO Bool
fileExist path = (True <$ onPath "fileExist" path (`fileCheckAccess` 0)) `catchIOError` \failure ->
  if ioe_type failure == NoSuchThing then pure False else ioError failure

-- | What the system knows of a file.
newtype FileStatus = FileStatus Status

-- | The first follows a symbolic link, and the second does not.
getFileStatus, getSymbolicLinkStatus :: FilePath -> IO FileStatus
getFileStatus path = FileStatus <$> onPath "getFileStatus" path (`fileStatus` 1)
getSymbolicLinkStatus path = FileStatus <$> onPath "getSymbolicLinkStatus" path (`fileStatus` 0)

getFdStatus :: Fd -> IO FileStatus
getFdStatus descriptor = FileStatus <$> named "getFdStatus" (streamStatus (fromIntegral descriptor))

number :: Num a => Field -> FileStatus -> a
number name (FileStatus status) = fromIntegral (field name status)

deviceID, specialDeviceID :: FileStatus -> DeviceID
deviceID = number Device
specialDeviceID = number SpecialDevice

fileID :: FileStatus -> FileID
fileID = number Inode

fileMode :: FileStatus -> FileMode
fileMode = number Mode

linkCount :: FileStatus -> LinkCount
linkCount = number Links

fileOwner :: FileStatus -> UserID
fileOwner = number User

fileGroup :: FileStatus -> GroupID
fileGroup = number Group

fileSize :: FileStatus -> FileOffset
fileSize = number Size

accessTime, modificationTime, statusChangeTime :: FileStatus -> EpochTime
accessTime = number Accessed
modificationTime = number Modified
statusChangeTime = number Changed

accessTimeHiRes, modificationTimeHiRes, statusChangeTimeHiRes :: FileStatus -> POSIXTime
accessTimeHiRes = exactTime Accessed
modificationTimeHiRes = exactTime Modified
statusChangeTimeHiRes = exactTime Changed

exactTime :: Field -> FileStatus -> POSIXTime
exactTime name (FileStatus status) = fromInteger (nanoseconds name status) / 1e9

isBlockDevice, isCharacterDevice, isNamedPipe, isRegularFile, isDirectory, isSymbolicLink, isSocket
  :: FileStatus -> Bool
isBlockDevice = isOfKind blockSpecialMode
isCharacterDevice = isOfKind characterSpecialMode
isNamedPipe = isOfKind namedPipeMode
isRegularFile = isOfKind regularFileMode
isDirectory = isOfKind directoryMode
isSymbolicLink = isOfKind symbolicLinkMode
isSocket = isOfKind socketMode

isOfKind :: FileMode -> FileStatus -> Bool
isOfKind kind status = fileMode status .&. fileTypeModes == kind

-- | Each takes the path that exists, and then the new one.
createLink, createSymbolicLink, rename :: FilePath -> FilePath -> IO ()
createLink old new = onPath "createLink" old (\target -> fileLink target (packOs new) 0)
createSymbolicLink target new = onPath "createSymbolicLink" new (\link -> fileLink (packOs target) link 1)
rename old new = onPath "rename" old (`fileRename` packOs new)

readSymbolicLink :: FilePath -> IO FilePath
readSymbolicLink path = unpackOs <$> onPath "readSymbolicLink" path fileReadLink

removeLink :: FilePath -> IO ()
removeLink path = onPath "removeLink" path fileRemove

-- | An id of -1 is left as it is.
setOwnerAndGroup :: FilePath -> UserID -> GroupID -> IO ()
setOwnerAndGroup path user group =
  onPath "setOwnerAndGroup" path (\bytes -> fileSetOwner bytes (fromIntegral user) (fromIntegral group))

-- | Sets the times of access and of modification.
setFileTimes :: FilePath -> EpochTime -> EpochTime -> IO ()
setFileTimes path access modification = setTimes "setFileTimes" path (realToFrac access) (realToFrac modification)

setFileTimesHiRes :: FilePath -> POSIXTime -> POSIXTime -> IO ()
setFileTimesHiRes = setTimes "setFileTimesHiRes"

-- | Sets both times to the present.
touchFile :: FilePath -> IO ()
touchFile path = getPOSIXTime >>= \now -> setTimes "touchFile" path now now

setTimes :: String -> FilePath -> POSIXTime -> POSIXTime -> IO ()
setTimes operation path access modification = onPath operation path (changeTimes (exact access) (exact modification))
  where exact time = Just (floor (time * 1e9))

setFileSize :: FilePath -> FileOffset -> IO ()
setFileSize path size = labelledWithPath "setFileSize" path $
  getFileStatus path >> withBinaryFile path AppendMode (`hSetFileSize` toInteger size)
