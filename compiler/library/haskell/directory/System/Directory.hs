-- | Asking about files, copying them and removing them.
module System.Directory
  ( doesPathExist, doesFileExist, doesDirectoryExist, findFile, findFiles, getFileSize, copyFile, removeFile
  , getHomeDirectory, getTemporaryDirectory
  ) where

import Base.Bytes (packString)
import Base.Handle (labelledWithPath)
import Base.Os (fileKind, fileRemove)
import Control.Monad (filterM)
import qualified Data.ByteString as ByteString
import Data.Maybe (fromMaybe, listToMaybe)
import System.Environment (getEnv, lookupEnv)
import System.FilePath ((</>))
import System.IO

-- | Whether anything, a file or a folder is at a path.
doesPathExist, doesFileExist, doesDirectoryExist :: FilePath -> IO Bool
doesPathExist path = (/= 0) <$> fileKind (packString path)
doesFileExist path = (== 1) <$> fileKind (packString path)
doesDirectoryExist path = (== 2) <$> fileKind (packString path)

-- | The path of a file in the first of these folders that has it.
findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile folders name = listToMaybe <$> findFiles folders name

-- | The path of a file in each of these folders that has it.
findFiles :: [FilePath] -> String -> IO [FilePath]
findFiles folders name = filterM doesFileExist (map (</> name) folders)

-- | The number of bytes in a file.
getFileSize :: FilePath -> IO Integer
getFileSize path = labelledWithPath "getFileSize:getFileStatus" path (withBinaryFile path ReadMode hFileSize)

-- | Gives the second file the contents of the first.
copyFile :: FilePath -> FilePath -> IO ()
copyFile source target = ByteString.readFile source >>= ByteString.writeFile target

-- | Removes a file.
removeFile :: FilePath -> IO ()
removeFile path = labelledWithPath "removeLink" path (fileRemove (packString path))

-- | The folders that @HOME@ and @TMPDIR@ name. The second is @/tmp@ by default.
getHomeDirectory, getTemporaryDirectory :: IO FilePath
getHomeDirectory = getEnv "HOME"
getTemporaryDirectory = fromMaybe "/tmp" <$> lookupEnv "TMPDIR"
