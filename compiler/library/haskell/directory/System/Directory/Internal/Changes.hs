-- | Making, removing, renaming and copying.
module System.Directory.Internal.Changes
  ( createDirectory, createDirectoryIfMissing, createFileLink, createDirectoryLink
  , removeFile, removeDirectory, removeDirectoryLink, removeDirectoryRecursive, removePathForcibly
  , renamePath, renameFile, renameDirectory, copyFile, copyFileWithMetadata
  ) where

import Base.IOError
import Base.Os
import Base.OsString
import Control.Exception (bracketOnError, finally)
import Control.Monad
import Data.Bits ((.|.))
import qualified Data.ByteString as ByteString
import System.Directory.Internal.Paths
import System.Directory.Internal.Status
import System.FilePath
import System.IO
import System.IO.Error

createDirectory :: FilePath -> IO ()
createDirectory path = onPath "createDirectory" path (`fileMakeFolder` 0o777)

-- | Makes a folder unless it is there, and, if the flag says so, those above it.
createDirectoryIfMissing :: Bool -> FilePath -> IO ()
createDirectoryIfMissing withParents = ensure . dropTrailingPathSeparator . normalise
  where
    ensure [] = pure ()
    ensure path = attempt path `catchIOError` \failure ->
      if withParents && isDoesNotExistError failure && takeDirectory path /= path
        then ensure (takeDirectory path) >> attempt path
        else ioError failure
    -- Another process may make it at any moment, so the look comes after the attempt.
    attempt path = createDirectory path `catchIOError` \failure ->
      (doesDirectoryExist path `orElse` False) >>= (`unless` ioError failure)

-- | Each takes the target, and then the path of the new symbolic link.
createFileLink, createDirectoryLink :: FilePath -> FilePath -> IO ()
createFileLink = symbolicLink "createFileLink"
createDirectoryLink = symbolicLink "createDirectoryLink"

symbolicLink :: String -> FilePath -> FilePath -> IO ()
symbolicLink operation target path =
  onPath (operation ++ ":createSymbolicLink") path (\link -> fileLink (packOs target) link 1)

-- | Each removes one thing: anything but a folder, an empty folder, or a symbolic link.
removeFile, removeDirectory, removeDirectoryLink :: FilePath -> IO ()
removeFile path = onPath "removeLink" path fileRemove
removeDirectory path = onPath "removeDirectory" path fileRemoveFolder
removeDirectoryLink = within "removeDirectoryLink" . removeFile

-- | Removes a folder and all that is in it. It follows no symbolic link.
removeDirectoryRecursive :: FilePath -> IO ()
removeDirectoryRecursive top = within "removeDirectoryRecursive" $ do
  status <- linkStatus top
  unless (isFolder status) (wrongKind top "not a directory")
  remove top
  where
    remove path = linkStatus path >>= \status ->
      if isFolder status then (mapM_ remove =<< contents path) >> removeDirectory path else removeFile path

-- | Removes whatever is at a path, if anything. It makes folders writable as needed, and goes on after a failure.
removePathForcibly :: FilePath -> IO ()
removePathForcibly = within "removePathForcibly" . remove
  where
    remove path = unlessGone $ linkStatus path >>= \status ->
      if not (isFolder status) then removeFile path else do
        changeMode path (field Mode status .|. 0o700) `orElse` ()
        outcomes <- mapM (tryIOError . remove) =<< contents path
        either ioError pure (sequence_ outcomes)
        removeDirectory path
    unlessGone action = action `catchIOError` \failure -> unless (isDoesNotExistError failure) (ioError failure)

-- | Unlike 'statusOf', this does not take the empty path for the current folder.
linkStatus :: FilePath -> IO Status
linkStatus path = onPath "getSymbolicLinkStatus" path (`fileStatus` 0)

contents :: FilePath -> IO [FilePath]
contents folder = map (folder </>) <$> listDirectory folder

wrongKind :: FilePath -> String -> IO a
wrongKind path problem = ioError (IOError Nothing InappropriateType "" problem Nothing (Just path))

-- | Each moves what is at the first path to the second, in one step: anything, anything but a folder, or a folder.
renamePath, renameFile, renameDirectory :: FilePath -> FilePath -> IO ()
renamePath old new = onPath "renamePath:rename" old (`fileRename` packOs new)
renameFile old new = within "renameFile" $ do
  forM_ [old, new] $ \path -> do
    folder <- (isFolder <$> linkStatus path) `orElse` False
    when folder (wrongKind path "is a directory")
  renamePath old new
renameDirectory old new = within "renameDirectory" $ do
  folder <- isFolder <$> within "pathIsDirectory" (statusOf True old)
  unless folder (within "renameDirectory" (wrongKind old "not a directory"))
  renamePath old new

-- | Replaces the second file, in one step, with a copy that has the contents and the permissions of the first.
copyFile :: FilePath -> FilePath -> IO ()
copyFile source target = within "copyFile:atomicCopyFileContents:withReplacementFile" $
  bracketOnError (openBinaryTempFile (takeDirectory target) ".copyFile.tmp") discard $ \(draft, output) -> do
    within "copyFileToHandle" (withBinaryFile source ReadMode (`pour` output))
    hClose output
    copyPermissions source draft `orElse` ()
    renameFile draft target
  where discard (draft, output) = (hClose output `finally` removeFile draft) `orElse` ()

-- | Copies the contents, the permissions and the times, and the owner and the group where that is allowed.
copyFileWithMetadata :: FilePath -> FilePath -> IO ()
copyFileWithMetadata source target = within "copyFileWithMetadata" $ do
  status <- statusOf True source
  -- With the source open first, its lock keeps a file from being emptied by a copy onto itself.
  withBinaryFile source ReadMode (withBinaryFile target WriteMode . pour)
  fileSetOwner (packOs target) (field User status) (-1) `orElse` ()
  fileSetOwner (packOs target) (-1) (field Group status) `orElse` ()
  changeMode target (field Mode status)
  onPath "setFileTimes" target (changeTimes (Just (nanoseconds Accessed status)) (Just (nanoseconds Modified status)))

pour :: Handle -> Handle -> IO ()
pour input output = do
  block <- ByteString.hGet input 131072
  unless (ByteString.null block) (ByteString.hPut output block >> pour input output)
