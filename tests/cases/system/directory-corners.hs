-- The errors of System.Directory in full, links, canonical paths and searches.
import Control.Exception
import Control.Monad
import Data.List
import System.Directory
import System.Environment
import System.FilePath

attempt :: Show a => String -> IO a -> IO ()
attempt label action = do
  outcome <- try (action >>= \x -> x <$ evaluate (length (show x)))
  putStrLn (label ++ ": " ++ either (\e -> '!' : show (e :: SomeException)) show outcome)

main = do
  here <- getCurrentDirectory
  createDirectory "d"; writeFile "d/f" "x"; writeFile "f" "y"; createDirectory "e"
  createFileLink "f" "lf"; createDirectoryLink "d" "ld"; createFileLink "no/where" "dangling"; createFileLink "loop" "loop"
  forM_ [("createDirectory", createDirectory), ("ifMissing", createDirectoryIfMissing False . (</> "a/b")), ("ifMissingT", createDirectoryIfMissing True . ("f" </>))
        ,("removeDirectory", removeDirectory), ("rec", removeDirectoryRecursive), ("list", void . listDirectory), ("cd", setCurrentDirectory)
        ,("removeFile", removeFile), ("renameFile", (`renameFile` "z")), ("renameDirectory", (`renameDirectory` "z")), ("renamePath", (`renamePath` "z"))
        ,("copyFile", (`copyFile` "z")), ("copyTo", copyFile "f"), ("meta", (`copyFileWithMetadata` "z")), ("size", void . getFileSize), ("perm", void . getPermissions)
        ,("setPerm", (`setPermissions` emptyPermissions)), ("copyPerm", (`copyPermissions` "f")), ("isLink", void . pathIsSymbolicLink), ("target", void . getSymbolicLinkTarget)
        ,("atime", void . getAccessTime), ("mtime", void . getModificationTime), ("setM", \p -> getModificationTime "f" >>= setModificationTime p), ("setA", \p -> getModificationTime "f" >>= setAccessTime p)
        ,("link", createFileLink "f"), ("dlink", createDirectoryLink "f"), ("rmlink", removeDirectoryLink), ("force", removePathForcibly)] $ \(n,f) -> attempt n (f "no/such")
  attempt "rec link" (removeDirectoryRecursive "ld")
  attempt "rec file" (removeDirectoryRecursive "f")
  attempt "rm dir" (removeFile "d")
  attempt "ren" (renameFile "d" "z")
  attempt "ren" (renameFile "f" "e")
  attempt "ren" (renameDirectory "f" "z")
  attempt "ren" (renameDirectory "e" "d")
  attempt "cp" (copyFile "d" "z")
  attempt "cp" (copyFile "f" "e" `catch` \e -> print (takeWhile (/= '(') (dropWhile (/= ' ') (show (e :: IOException)))))
  attempt "self" (copyFile "f" "f" >> readFile "f")
  attempt "mk" (createDirectoryIfMissing True "f")
  attempt "mk" (createDirectoryIfMissing True "")
  attempt "mk" (createDirectoryIfMissing True "ld/p/./q/../r/")
  attempt "ls" (sort <$> listDirectory "d/p")
  forM_ ["", ".", "d/", "ld/f", "ld/no/../x", "dangling", "dangling/x", "loop", "no/..", "./d/./f", "d/../f", "lf/"] $ \p -> attempt ("canon " ++ p) ((,) <$> (drop (length here) <$> canonicalizePath p) <*> (drop (length here) <$> makeAbsolute p))
  attempt "exists" (mapM (\p -> mapM ($ p) [doesPathExist, doesFileExist, doesDirectoryExist]) ["", "dangling", "ld", "f/"])
  attempt "list" (sort <$> listDirectory "")
  attempt "sz" (getFileSize "")
  attempt "p" (executable <$> getPermissions "")
  attempt "find" (findFiles ["d", ".", "e"] "f")
  attempt "find" (findFile [] "/bin/sh")
  attempt "exe" (findExecutable "no-such-thing")
  attempt "exe" (findExecutable "/bin/sh")
  attempt "exe" (findExecutablesInDirectories ["/bin", "."] "sh")
  attempt "exe" (findExecutable "./f")
  setEnv "HOME" "/h"; setEnv "XDG_DATA_HOME" "rel"; setEnv "XDG_CACHE_HOME" "/c/"; unsetEnv "XDG_CONFIG_HOME"; unsetEnv "XDG_DATA_DIRS"; setEnv "XDG_CONFIG_DIRS" "/a:b"
  attempt "xdg" (mapM (`getXdgDirectory` "x") [minBound ..])
  attempt "xdg" (getXdgDirectory XdgCache "")
  attempt "xdg" (mapM getXdgDirectoryList [minBound ..])
  attempt "app" (getAppUserDataDirectory "a")
  attempt "docs" getUserDocumentsDirectory
