-- | Paths as Windows has them: a drive or a share, and parts between backslashes or slashes. Each function is
-- described in "System.FilePath.Posix".
module System.FilePath.Windows (FilePath, module System.FilePath.Windows, extSeparator, isExtSeparator) where

import Data.Char (isAscii, isLetter, toLower, toUpper)
import Data.List (dropWhileEnd, isSuffixOf, stripPrefix)
import System.Environment (getEnv)
import System.FilePath.Posix (extSeparator, isExtSeparator)

infixr 7 <.>, -<.>
infixr 5 </>

-- * Separators

pathSeparator, searchPathSeparator :: Char
pathSeparator = '\\'
searchPathSeparator = ';'

pathSeparators :: [Char]
pathSeparators = "\\/"

isPathSeparator, isSearchPathSeparator :: Char -> Bool
isPathSeparator = (`elem` pathSeparators)
isSearchPathSeparator = (== ';')

hasTrailingPathSeparator :: FilePath -> Bool
hasTrailingPathSeparator = any isPathSeparator . take 1 . reverse

addTrailingPathSeparator, dropTrailingPathSeparator :: FilePath -> FilePath
addTrailingPathSeparator path = path ++ ['\\' | not (hasTrailingPathSeparator path)]
dropTrailingPathSeparator path
  | isDrive path = path
  | otherwise = case dropWhileEnd isPathSeparator path of { [] -> take 1 (reverse path); trimmed -> trimmed }

-- | Empty entries are dropped, and so are the quotes around one.
splitSearchPath :: String -> [FilePath]
splitSearchPath text = case break isSearchPathSeparator text of
  (entry, rest) -> [unquoted entry | not (null entry)] ++ if null rest then [] else splitSearchPath (tail rest)
  where
    unquoted ('"' : inside@(_ : _)) | last inside == '"' = init inside
    unquoted entry = entry

getSearchPath :: IO [FilePath]
getSearchPath = splitSearchPath <$> getEnv "PATH"

-- * Drives

-- | A drive is a letter, a share after two separators, or either in the long form, with the separators after it.
splitDrive :: FilePath -> (FilePath, FilePath)
splitDrive path = splitAt (drive (map (\c -> if isPathSeparator c then '/' else toUpper c) path)) path
  where
    drive ('/' : '/' : '?' : '/' : 'U' : 'N' : 'C' : '/' : rest) = 8 + share rest
    drive ('/' : '/' : '?' : '/' : rest) | letter rest > 0 = 4 + letter rest
    drive ('/' : '/' : rest) = 2 + share rest
    drive other = letter other
    letter (c : ':' : rest) | isAscii c && isLetter c = 2 + separators rest
    letter _ = 0
    share rest = case break (== '/') rest of (name, after) -> length name + separators after
    separators = length . takeWhile (== '/')

takeDrive, dropDrive :: FilePath -> FilePath
takeDrive = fst . splitDrive
dropDrive = snd . splitDrive

joinDrive :: FilePath -> FilePath -> FilePath
joinDrive root path
  | null root || null path || length root == 2 && last root == ':' && hasDrive root = root ++ path
  | otherwise = addTrailingPathSeparator root ++ path

-- | A letter without a separator after it is relative, to that drive's current folder.
hasDrive, isDrive, isAbsolute, isRelative :: FilePath -> Bool
hasDrive = not . null . takeDrive
isDrive path = hasDrive path && null (dropDrive path)
isAbsolute = not . isRelative
isRelative path = case takeDrive path of { [] -> True; [_, ':'] -> True; _ -> False }

-- * File names and extensions

takeFileName, takeBaseName, dropFileName, takeDirectory :: FilePath -> FilePath
takeFileName = reverse . takeWhile (not . isPathSeparator) . reverse . dropDrive
takeBaseName = dropExtension . takeFileName
dropFileName path = case replaceFileName path "" of { [] -> "./"; folder -> folder }
takeDirectory = dropTrailingPathSeparator . dropFileName

splitFileName, splitExtension, splitExtensions :: FilePath -> (String, String)
splitFileName path = (dropFileName path, takeFileName path)
splitExtension path = (take (length path - length extension) path, extension)
  where extension = takeExtension path
splitExtensions path = (take (length path - length extensions) path, extensions)
  where extensions = takeExtensions path

takeExtension, takeExtensions, dropExtension, dropExtensions :: FilePath -> String
takeExtension path = if hasExtension path then '.' : reverse (takeWhile (/= '.') (reverse path)) else ""
takeExtensions = dropWhile (/= '.') . takeFileName
dropExtension = fst . splitExtension
dropExtensions = fst . splitExtensions

hasExtension :: FilePath -> Bool
hasExtension = elem '.' . takeFileName

addExtension, (<.>), replaceExtension, (-<.>), replaceExtensions :: FilePath -> String -> FilePath
addExtension path "" = path
addExtension path extension = joinDrive (takeDrive path) (dropDrive path ++ ['.' | head extension /= '.'] ++ extension)
(<.>) = addExtension
replaceExtension path = (dropExtension path <.>)
(-<.>) = replaceExtension
replaceExtensions path = (dropExtensions path <.>)

isExtensionOf :: String -> FilePath -> Bool
isExtensionOf extension path = (['.' | take 1 extension /= "."] ++ extension) `isSuffixOf` takeExtensions path

stripExtension :: String -> FilePath -> Maybe FilePath
stripExtension extension path = reverse <$> stripPrefix (reverse ("" <.> extension)) (reverse path)

replaceFileName, replaceBaseName, replaceDirectory, combine, (</>) :: FilePath -> String -> FilePath
replaceFileName path name = take (length path - length (takeFileName path)) path </> name
replaceBaseName path name = joinDrive (replaceFileName path "") (name <.> takeExtension path)
replaceDirectory path folder = joinDrive folder (takeFileName path)
combine folder path = if hasDrive path || any isPathSeparator (take 1 path) then path else joinDrive folder path
(</>) = combine

-- * Parts

splitPath, splitDirectories :: FilePath -> [FilePath]
splitPath path = filter (not . null) [takeDrive path] ++ parts (dropDrive path)
  where
    parts [] = []
    parts text = let rest = dropWhile isPathSeparator (dropWhile (not . isPathSeparator) text)
                 in take (length text - length rest) text : parts rest
splitDirectories = map dropTrailingPathSeparator . splitPath

joinPath :: [FilePath] -> FilePath
joinPath = foldr (</>) ""

normalise :: FilePath -> FilePath
normalise path = if isFolder then addTrailingPathSeparator plain else plain
  where
    (drive, rest) = splitDrive path
    isFolder = any hasTrailingPathSeparator [rest, if "." `isSuffixOf` rest then init rest else ""]
    backslashed = map (\c -> if isPathSeparator c then '\\' else c)
    root = if take 1 (drop 1 drive) == ":" then map toUpper (backslashed drive) else backslashed drive
    parts = filter (/= ".") (splitDirectories (backslashed rest))
    plain = if null root && null parts then "." else joinDrive root (joinPath parts)

-- | Case does not matter.
equalFilePath :: FilePath -> FilePath -> Bool
equalFilePath first second = folded first == folded second
  where folded = map toLower . dropTrailingPathSeparator . normalise

makeRelative :: FilePath -> FilePath -> FilePath
makeRelative root path
  | equalFilePath root path = "."
  | start root == start path = below (snd (rooted root)) (snd (rooted path))
  | otherwise = path
  where
    rooted text@(c : rest) | isPathSeparator c && not (hasDrive text) = ("/", rest)
    rooted text = splitDrive text
    start = map (\c -> if isPathSeparator c then '/' else toLower c) . fst . rooted
    firstPart = fmap (dropWhile isPathSeparator) . break isPathSeparator . dropWhile isPathSeparator
    below "" rest = dropWhile isPathSeparator rest
    below folders rest = case (firstPart folders, firstPart rest) of
      ((folder, deeper), (name, later)) -> if equalFilePath folder name then below deeper later else path

-- | Windows forbids some characters, and the names of its devices.
isValid :: FilePath -> Bool
isValid path = makeValid path == path

makeValid :: FilePath -> FilePath
makeValid "" = "_"
makeValid path
  | length drive >= 2 && all isPathSeparator drive = take 2 drive ++ "drive"
  | otherwise = joinDrive drive (concatMap renamed (splitPath (map allowed rest)))
  where
    (drive, rest) = splitDrive path
    allowed c = if c < ' ' || c `elem` ":*?><|\"" then '_' else c
    renamed part = case break (\c -> c == '.' || isPathSeparator c) part of
      (stem, after) -> stem ++ ['_' | map toUpper (dropWhileEnd (== ' ') stem) `elem` devices] ++ after
    devices = words "CON PRN AUX NUL CLOCK$" ++ [port ++ [digit] | port <- ["COM", "LPT"], digit <- ['1' .. '9']]
