-- | The current folder, the usual ones, absolute paths, and searches.
module System.Directory.Internal.Paths
  ( getCurrentDirectory, setCurrentDirectory, withCurrentDirectory, getDirectoryContents, listDirectory
  , makeAbsolute, canonicalizePath, makeRelativeToCurrentDirectory
  , getHomeDirectory, getUserDocumentsDirectory, getAppUserDataDirectory, getTemporaryDirectory
  , XdgDirectory (..), getXdgDirectory, XdgDirectoryList (..), getXdgDirectoryList
  , findFile, findFiles, findFileWith, findFilesWith
  , findExecutable, findExecutables, findExecutablesInDirectories, exeExtension
  ) where

import Base.Os
import Base.OsString
import Control.Exception (bracket)
import Control.Monad (filterM)
import Data.Maybe (fromMaybe)
import System.Directory.Internal.Status
import System.Environment (lookupEnv)
import System.FilePath
import System.Posix.User (getEffectiveUserID, getUserEntryForID, homeDirectory)

getCurrentDirectory :: IO FilePath
getCurrentDirectory = unpackOs <$> named "getCurrentDirectory:getWorkingDirectory" (fileResolve (packOs "."))

setCurrentDirectory :: FilePath -> IO ()
setCurrentDirectory path = onPath "changeWorkingDirectory" path fileEnterFolder

-- | Runs an action in another folder.
withCurrentDirectory :: FilePath -> IO a -> IO a
withCurrentDirectory path action =
  bracket getCurrentDirectory setCurrentDirectory (\_ -> setCurrentDirectory path >> action)

-- | The names in a folder, in no particular order: with @.@ and @..@, and without.
getDirectoryContents, listDirectory :: FilePath -> IO [FilePath]
getDirectoryContents path = (++ ["..", "."]) <$> listDirectory path
listDirectory path = reverse . unpackOsList <$> onPath "getDirectoryContents:openDirStream" path fileList

-- | Starts a path at the root, without looking at what it leads to. It keeps a separator at the end.
makeAbsolute :: FilePath -> IO FilePath
makeAbsolute path = ending . normalise <$> if isAbsolute path then pure path else (</> path) <$> getCurrentDirectory
  where ending = if hasTrailingPathSeparator path then addTrailingPathSeparator else dropTrailingPathSeparator

-- | An absolute path without symbolic links, as far as it exists. A link to nothing is followed too.
canonicalizePath :: FilePath -> IO FilePath
canonicalizePath path = dropTrailingPathSeparator . normalise <$> (resolve mostLinks =<< makeAbsolute path)
  where
    mostLinks = 64 :: Int
    resolve links absolute = do
      (existing, missing) <- resolveStart (reverse (splitDirectories absolute)) []
      target <- case missing of
        name : _ | links > 0 -> (Just <$> getSymbolicLinkTarget (existing </> name)) `orElse` Nothing
        _ -> pure Nothing
      case target of
        Just next -> resolve (links - 1) (joinPath (existing : next : drop 1 missing))
        Nothing -> pure (joinPath (existing : missing))

-- | Resolves the longest start of a path that exists, given the names in reverse, and gives the names after it.
resolveStart :: [FilePath] -> [FilePath] -> IO (FilePath, [FilePath])
resolveStart [] missing = pure ("/", missing)
resolveStart names@(final : earlier) missing = do
  resolved <- (Just <$> fileResolve (packOs (joinPath (reverse names)))) `orElse` Nothing
  maybe (resolveStart earlier (final : missing)) (\bytes -> pure (unpackOs bytes, missing)) resolved

makeRelativeToCurrentDirectory :: FilePath -> IO FilePath
makeRelativeToCurrentDirectory path = (`makeRelative` path) <$> getCurrentDirectory

-- | The folder that @HOME@ names, or else the user's in the system's list.
getHomeDirectory, getUserDocumentsDirectory :: IO FilePath
getHomeDirectory = within "getHomeDirectory" (maybe listed pure =<< lookupEnv "HOME")
  where listed = homeDirectory <$> (getUserEntryForID =<< getEffectiveUserID)
getUserDocumentsDirectory = within "getUserDocumentsDirectory" getHomeDirectory

-- | The hidden folder of this name in the user's home.
getAppUserDataDirectory :: FilePath -> IO FilePath
getAppUserDataDirectory name = (</> '.' : name) <$> within "getAppUserDataDirectory" getHomeDirectory

-- | The folder that @TMPDIR@ names, or @\/tmp@.
getTemporaryDirectory :: IO FilePath
getTemporaryDirectory = fromMaybe "/tmp" <$> lookupEnv "TMPDIR"

-- | The user's folders in the XDG Base Directory Specification.
data XdgDirectory = XdgData | XdgConfig | XdgCache
  deriving (Bounded, Enum, Eq, Ord, Read, Show)

-- | A path inside one of them.
getXdgDirectory :: XdgDirectory -> FilePath -> IO FilePath
getXdgDirectory which inside = within "getXdgDirectory" $ do
  chosen <- lookupEnv variable
  folder <- case chosen of
    Just path | isAbsolute path -> pure path
    _ -> (</> usual) <$> getHomeDirectory
  pure (normalise (folder </> inside))
  where
    (variable, usual) = case which of
      XdgData -> ("XDG_DATA_HOME", ".local/share")
      XdgConfig -> ("XDG_CONFIG_HOME", ".config")
      XdgCache -> ("XDG_CACHE_HOME", ".cache")

-- | The search paths of that specification.
data XdgDirectoryList = XdgDataDirs | XdgConfigDirs
  deriving (Bounded, Enum, Eq, Ord, Read, Show)

getXdgDirectoryList :: XdgDirectoryList -> IO [FilePath]
getXdgDirectoryList XdgDataDirs = searchPath "XDG_DATA_DIRS" ["/usr/local/share/", "/usr/share/"]
getXdgDirectoryList XdgConfigDirs = searchPath "XDG_CONFIG_DIRS" ["/etc/xdg"]

searchPath :: String -> [FilePath] -> IO [FilePath]
searchPath variable usual = maybe usual splitSearchPath <$> lookupEnv variable

-- | The path of a file in the first of these folders that has it.
findFile :: [FilePath] -> String -> IO (Maybe FilePath)
findFile = findFileWith (\_ -> pure True)

-- | The path of a file in each of these folders that has it.
findFiles :: [FilePath] -> String -> IO [FilePath]
findFiles = findFilesWith (\_ -> pure True)

-- | The same two, for a file that also passes a test.
findFileWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO (Maybe FilePath)
findFileWith test folders name = foldr orNext (pure Nothing) (candidates folders name)
  where orNext path others = passes test path >>= \isFound -> if isFound then pure (Just path) else others

findFilesWith :: (FilePath -> IO Bool) -> [FilePath] -> String -> IO [FilePath]
findFilesWith test folders name = filterM (passes test) (candidates folders name)

candidates :: [FilePath] -> String -> [FilePath]
candidates folders name = if isAbsolute name then [name] else map (</> name) folders

passes :: (FilePath -> IO Bool) -> FilePath -> IO Bool
passes test path = doesFileExist path >>= \exists -> if exists then test path else pure False

-- | The first program of this name in the folders of @PATH@.
findExecutable :: String -> IO (Maybe FilePath)
findExecutable name = searchPath "PATH" [] >>= \folders -> findFileWith canRun folders name

findExecutables :: String -> IO [FilePath]
findExecutables name = searchPath "PATH" [] >>= (`findExecutablesInDirectories` name)

findExecutablesInDirectories :: [FilePath] -> String -> IO [FilePath]
findExecutablesInDirectories = findFilesWith canRun

canRun :: FilePath -> IO Bool
canRun path = executable <$> getPermissions path

-- | What the names of programs end with: nothing.
exeExtension :: String
exeExtension = ""
