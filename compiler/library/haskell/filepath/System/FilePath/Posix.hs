-- | Paths whose parts are separated by slashes. Nothing here looks at the file system.
module System.FilePath.Posix (FilePath, module System.FilePath.Posix) where

import Data.List (dropWhileEnd, isPrefixOf, isSuffixOf, stripPrefix)
import System.Environment (getEnv)

infixr 7 <.>, -<.>
infixr 5 </>

-- * Separators

-- | What comes between the parts of a path, between the paths of a search path, and before an extension.
pathSeparator, searchPathSeparator, extSeparator :: Char
pathSeparator = '/'
searchPathSeparator = ':'
extSeparator = '.'

-- | All that may come between the parts of a path.
pathSeparators :: [Char]
pathSeparators = [pathSeparator]

-- | Whether a character is that separator.
isPathSeparator, isSearchPathSeparator, isExtSeparator :: Char -> Bool
isPathSeparator = (== pathSeparator)
isSearchPathSeparator = (== searchPathSeparator)
isExtSeparator = (== extSeparator)

-- | Whether a path ends in a slash.
hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator = isSuffixOf "/"

-- | The path with a slash at its end, or without unless it is the root.
addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = if hasTrailingPathSeparator path then path else path ++ "/"
dropTrailingPathSeparator path = if isDrive path then path else dropWhileEnd isPathSeparator path

-- | The folders of a search path. An empty one is the current folder.
splitSearchPath :: String -> [FilePath]
splitSearchPath text = (if null folder then "." else folder) : if null rest then [] else splitSearchPath (tail rest)
  where (folder, rest) = break isSearchPathSeparator text

-- | The folders of @PATH@.
getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

-- * Extensions

-- | Cuts a path before the last dot of its file name, or (plural) before the first.
splitExtension, splitExtensions :: FilePath -> (FilePath, String)
splitExtension path = case break isExtSeparator (reverse (takeFileName path)) of
  (_, []) -> (path, "")
  (extension, _) -> splitAt (length path - length extension - 1) path
splitExtensions path = (dropWhileEnd (not . isPathSeparator) path ++ stem, extensions)
  where (stem, extensions) = break isExtSeparator (takeFileName path)

-- | The last extension or all of them, with the dot.
takeExtension, takeExtensions :: FilePath -> String
takeExtension = snd . splitExtension
takeExtensions = snd . splitExtensions

-- | The path without its last extension, or without any.
dropExtension, dropExtensions :: FilePath -> FilePath
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

-- | Adds an extension, which need not start with its dot.
addExtension, (<.>) :: FilePath -> String -> FilePath
addExtension path extension = path ++ ['.' | any (/= '.') (take 1 extension)] ++ extension
(<.>) = addExtension

-- | Puts an extension in the place of the last one, or of all of them.
replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
replaceExtension = addExtension . dropExtension
(-<.>) = replaceExtension
replaceExtensions = addExtension . dropExtensions

-- | Whether the file name has a dot.
hasExtension :: FilePath -> Bool
hasExtension = any isExtSeparator . takeFileName

-- | Whether a path ends in these extensions.
isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension = isSuffixOf (if null extension then "." else "" <.> extension) . takeExtensions

-- | The path without these extensions, if it ends in them.
stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension = fmap reverse . stripPrefix (reverse ("" <.> extension)) . reverse

-- * File names and folders

-- | Cuts a path after its last slash. Without one, the folder is @./@.
splitFileName :: FilePath -> (String, String)
splitFileName path = (dropFileName path, takeFileName path)

-- | What follows the last slash, the same without its extension, and the folder with its slash or without.
takeFileName, takeBaseName, dropFileName, takeDirectory :: FilePath -> FilePath
takeFileName = reverse . takeWhile (not . isPathSeparator) . reverse
takeBaseName = dropExtension . takeFileName
dropFileName path = if any isPathSeparator path then dropWhileEnd (not . isPathSeparator) path else "./"
takeDirectory = dropTrailingPathSeparator . dropFileName

-- | Puts a new part in the place of the old.
replaceFileName, replaceBaseName, replaceDirectory :: FilePath -> String -> FilePath
replaceFileName path name = dropWhileEnd (not . isPathSeparator) path </> name
replaceBaseName path name = dropWhileEnd (not . isPathSeparator) path ++ name <.> takeExtension path
replaceDirectory path folder = folder </> takeFileName path

-- | The second path, seen from the first.
combine, (</>) :: FilePath -> FilePath -> FilePath
combine folder path = if isAbsolute path then path else joinDrive folder path
(</>) = combine

-- | The parts of a path, with the slashes that follow them or (directories) without.
splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath [] = []
splitPath path = (name ++ slashes) : splitPath rest
  where
    (name, afterName) = break isPathSeparator path
    (slashes, rest) = span isPathSeparator afterName
splitDirectories = map dropTrailingPathSeparator . splitPath

-- | Combines parts into a path.
joinPath :: [FilePath] -> FilePath
joinPath = foldr combine ""

-- * Roots

-- | Cuts a path after the slashes at its start.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive = span isPathSeparator

-- | The slashes at the start of a path, and the rest.
takeDrive, dropDrive :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

-- | Joins two paths with a slash, unless one is empty or the first ends in a slash.
joinDrive :: FilePath -> FilePath -> FilePath
joinDrive root path = (if null root || null path then root else addTrailingPathSeparator root) ++ path

-- | Whether a path starts at the root, does not, or is only the root.
isAbsolute, hasDrive, isRelative, isDrive :: FilePath -> Bool
isAbsolute = isPrefixOf "/"
hasDrive = isAbsolute
isRelative = not . isAbsolute
isDrive path = isAbsolute path && null (dropDrive path)

-- * Normal forms

-- | The path without repeated slashes and needless @.@ parts.
normalise :: FilePath -> FilePath
normalise path = if any (`isSuffixOf` path) ["/", "/."] then addTrailingPathSeparator plain else plain
  where
    parts = ["/" | isAbsolute path] ++ filter (/= ".") (splitDirectories (dropDrive path))
    plain = if null parts then "." else joinPath parts

-- | Whether two paths have one normal form, apart from a slash at the end.
equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath first second = canonical first == canonical second
  where canonical = dropTrailingPathSeparator . normalise

-- | The second path as seen from the first, if it lies under it, and otherwise unchanged.
makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | takeDrive root /= takeDrive path = path
  | otherwise = go (dropDrive root) (dropDrive path)
  where
    go "" rest = rest
    go folders rest = case (break isPathSeparator folders, break isPathSeparator rest) of
      ((folder, deeper), (name, below))
        | equalFilePath folder name -> go (dropDrive deeper) (dropDrive below)
        | otherwise -> path

-- | Whether a file could have this path.
isValid :: FilePath -> Bool
isValid path = makeValid path == path

-- | The path with an underscore for what a path cannot be or hold.
makeValid :: FilePath -> FilePath
makeValid [] = "_"
makeValid path = [if c == '\0' then '_' else c | c <- path]
