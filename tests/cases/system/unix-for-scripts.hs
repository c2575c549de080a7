-- File status, the environment, ids and signals.
import Control.Exception
import Data.List (sort)
import System.IO
import System.Posix
import System.Process

attempt :: Show a => String -> IO a -> IO ()
attempt label action = do
  outcome <- try (action >>= \x -> x <$ evaluate (length (show x)))
  putStrLn (label ++ ": " ++ either (\e -> '!' : show (e :: SomeException)) show outcome)

main :: IO ()
main = do
  writeFile "f" "12345" >> createDirectory "d" ownerModes >> createSymbolicLink "f" "l" >> createLink "f" "h"
  setFileMode "f" (ownerModes `unionFileModes` groupReadMode) >> setFileTimesHiRes "f" 1.5 1000000000.25
  let kinds s = map ($ s) [isRegularFile, isDirectory, isSymbolicLink, isCharacterDevice, isNamedPipe]
  attempt "kinds" (mapM (fmap kinds . getSymbolicLinkStatus) ["f", "d", "l", "/dev/null"])
  s <- getFileStatus "l"
  print (fileSize s, linkCount s, fileMode s, accessTime s, modificationTime s, modificationTimeHiRes s)
  attempt "same" ((\h user -> (fileID h == fileID s, fileOwner h == user)) <$> getFileStatus "h" <*> getEffectiveUserID)
  attempt "access" (sequence [fileExist "f", fileExist "no", fileAccess "f" True False True])
  attempt "size" (setFileSize "f" 2 >> rename "h" "g" >> readFile "g")
  attempt "list" (openDirStream "." >>= \d -> sort <$> mapM (const (readDirStream d)) [1 .. 7 :: Int] <* closeDirStream d)
  attempt "link" (readSymbolicLink "l")
  mapM_ (attempt "missing") [() <$ getFileStatus "no", removeLink "no", setFileMode "no" 0, () <$ fileAccess "no" True True True]
  setEnvironment [("A", "1")] >> setEnv "A" "2" False >> setEnv "B" "" True >> putEnv "C=3=4"
  attempt "environment" ((,,) <$> getEnvironment <*> getEnv "B" <*> getEnvDefault "D" "none")
  attempt "parent" ((==) <$> (read <$> readProcess "/bin/sh" ["-c", "echo $PPID"] "") <*> getProcessID)
  (Just input, _, _, child) <- createProcess (proc "/bin/cat" []) { std_in = CreatePipe }
  Just pid <- getPid child
  attempt "signal" (signalProcess nullSignal pid >> usleep 1 >> signalProcess sigUSR1 pid >> waitForProcess child <* hClose input)
  attempt "temporary" (mkdtemp "d/t" >>= fmap fileMode . getFileStatus)
  attempt "root" (userName <$> getUserEntryForID 0)
  attempt "terminal" (queryTerminal stdInput)
