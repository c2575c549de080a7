import Control.Monad
import Data.Char (ord)
import Data.List (foldl')
import System.FilePath

-- Every short path, with a digest of what each function makes of them all.
paths :: Int -> [FilePath]
paths longest = concatMap (`replicateM` "a./") [0 .. longest]

digest :: Show a => String -> a -> IO ()
digest name results = putStrLn (name ++ " " ++ show (foldl' (\total c -> (31 * total + ord c) `mod` 1000003) 0 (show results)))

one :: Show a => String -> (FilePath -> a) -> IO ()
one name f = digest name (map f (paths 5))

two :: Show a => String -> (FilePath -> FilePath -> a) -> IO ()
two name f = digest name (liftM2 f (paths 3) (paths 3))

main :: IO ()
main = do
  print ("src" </> "Main" <.> "hs", "a/b.tar.gz" -<.> "xz", takeBaseName "a/b.c", splitSearchPath "a::b:", makeValid "a\0")
  one "splitExtension" splitExtension
  one "splitExtensions" splitExtensions
  one "hasExtension" hasExtension
  one "splitFileName" splitFileName
  one "takeBaseName" takeBaseName
  one "takeDirectory" takeDirectory
  one "splitPath" splitPath
  one "splitDirectories" splitDirectories
  one "joinPath" (joinPath . splitDirectories)
  one "splitDrive" splitDrive
  one "predicates" (\path -> map ($ path) [isDrive, isAbsolute, isValid, hasTrailingPathSeparator])
  one "trailing" (\path -> (addTrailingPathSeparator path, dropTrailingPathSeparator path))
  one "normalise" normalise
  two "addExtension" addExtension
  two "replaceExtension" replaceExtension
  two "replaceExtensions" replaceExtensions
  two "isExtensionOf" isExtensionOf
  two "stripExtension" stripExtension
  two "replaceFileName" replaceFileName
  two "replaceBaseName" replaceBaseName
  two "replaceDirectory" replaceDirectory
  two "combine" combine
  two "joinDrive" joinDrive
  two "equalFilePath" equalFilePath
  two "makeRelative" makeRelative
