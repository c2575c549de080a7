-- | Running other programs.
module System.Process
  ( -- * In full
    createProcess, createProcess_, withCreateProcess, cleanupProcess, proc, shell
  , CreateProcess (..), CmdSpec (..), StdStream (..), ProcessHandle, createPipe
    -- * For short
  , callProcess, callCommand, spawnProcess, spawnCommand
  , readProcess, readCreateProcess, readProcessWithExitCode, readCreateProcessWithExitCode, showCommandForUser
    -- * A child
  , Pid, getPid, getCurrentPid, waitForProcess, getProcessExitCode, terminateProcess, interruptProcessGroupOf
    -- * Older forms
  , system, rawSystem, runProcess, runCommand, runInteractiveProcess, runInteractiveCommand
  ) where

import Base.IOError
import Base.Os (orElse)
import Control.Exception (bracket)
import Control.Monad
import Data.Char (isAlphaNum)
import Data.Maybe (catMaybes)
import System.IO
import System.Process.Internal.Child
import System.Process.Internal.Exchange

-- | The program's ends of the three pipes, where they were asked for, and the child.
type Started = (Maybe Handle, Maybe Handle, Maybe Handle, ProcessHandle)

-- | Starts a child. The handles that it was given are then closed, except for the standard ones.
createProcess :: CreateProcess -> IO Started
createProcess = start "createProcess"

start :: String -> CreateProcess -> IO Started
start operation request =
  createProcess_ operation request <* mapM_ hClose (filter (`notElem` [stdin, stdout, stderr]) given)
  where given = [handle | UseHandle handle <- [std_in request, std_out request, std_err request]]

-- | Starts a child for the length of an action.
withCreateProcess :: CreateProcess -> (Maybe Handle -> Maybe Handle -> Maybe Handle -> ProcessHandle -> IO a) -> IO a
withCreateProcess request use =
  bracket (createProcess request) cleanupProcess (\(input, output, errors, child) -> use input output errors child)

-- | Asks a child to end, and closes its pipes. It does not wait.
cleanupProcess :: Started -> IO ()
cleanupProcess (input, output, errors, child) = do
  terminateProcess child
  forM_ (catMaybes [input, output, errors]) (\handle -> hClose handle `orElse` ())

-- | Runs a child to its end, in the foreground.
runToEnd :: String -> CreateProcess -> IO ExitCode
runToEnd operation request =
  bracket (start operation request { delegate_ctlc = True }) cleanupProcess (waitForProcess . childOf)

childOf :: Started -> ProcessHandle
childOf (_, _, _, child) = child

-- | Raises an error that names the command, unless it has succeeded.
mustSucceed :: String -> CreateProcess -> ExitCode -> IO ()
mustSucceed _ _ ExitSuccess = pure ()
mustSucceed operation request (ExitFailure status) =
  ioError (plainIOError OtherError "") { ioe_location = operation ++ ": " ++ command ++ " (exit " ++ show status ++ ")" }
  where
    command = case cmdspec request of
      ShellCommand text -> text
      RawCommand program arguments -> unwords (program : map show arguments)

call :: String -> CreateProcess -> IO ()
call operation request = mustSucceed operation request =<< runToEnd operation request

-- | Runs a program, which must succeed.
callProcess :: FilePath -> [String] -> IO ()
callProcess program = call "callProcess" . proc program

-- | Runs a command of the shell, which must succeed.
callCommand :: String -> IO ()
callCommand = call "callCommand" . shell

spawnProcess :: FilePath -> [String] -> IO ProcessHandle
spawnProcess program = fmap childOf . start "spawnProcess" . proc program

spawnCommand, runCommand :: String -> IO ProcessHandle
spawnCommand = fmap childOf . start "spawnCommand" . shell
runCommand = fmap childOf . start "runCommand" . shell

-- | Gives a program this input, and gives its output. It must succeed.
readProcess :: FilePath -> [String] -> String -> IO String
readProcess program = readCreateProcess . proc program

readCreateProcess :: CreateProcess -> String -> IO String
readCreateProcess request input = do
  (code, outputs) <- converse "readCreateProcess" request input
  mustSucceed "readCreateProcess" request code
  pure (head outputs)

-- | Gives a program this input, and gives how it ended, its output and its error output.
readProcessWithExitCode :: FilePath -> [String] -> String -> IO (ExitCode, String, String)
readProcessWithExitCode program = readCreateProcessWithExitCode . proc program

readCreateProcessWithExitCode :: CreateProcess -> String -> IO (ExitCode, String, String)
readCreateProcessWithExitCode request input = do
  (code, [output, errors]) <- converse "readCreateProcessWithExitCode" request { std_err = CreatePipe } input
  pure (code, output, errors)

converse :: String -> CreateProcess -> String -> IO (ExitCode, [String])
converse operation request text =
  bracket (createProcess_ operation request { std_in =
    CreatePipe, std_out = CreatePipe }) cleanupProcess $ \started -> do
    (Just input, output, errors, child) <- pure started
    texts <- exchange input text (catMaybes [output, errors])
    code <- waitForProcess child
    pure (code, texts)

-- | A command as it would be typed to a shell.
showCommandForUser :: FilePath -> [String] -> String
showCommandForUser program arguments = unwords (map quoted (program : arguments))
  where
    quoted word
      | not (null word) && all (\c -> isAlphaNum c || c `elem` "-_/.") word = word
      | otherwise = "'" ++ concatMap (\c -> if c == '\'' then "'\\''" else [c]) word ++ "'"

-- | Runs a command of the shell to its end.
system :: String -> IO ExitCode
system "" = ioError (IOError Nothing InvalidArgument "system" "null command" Nothing Nothing)
system command = runToEnd "system" (shell command)

-- | Runs a program to its end.
rawSystem :: String -> [String] -> IO ExitCode
rawSystem program = runToEnd "rawSystem" . proc program

-- | Starts a program, given perhaps a folder, an environment, and its three streams.
runProcess
  :: FilePath -> [String] -> Maybe FilePath -> Maybe [(String, String)]
  -> Maybe Handle -> Maybe Handle -> Maybe Handle -> IO ProcessHandle
runProcess program arguments folder variables input output errors = childOf <$> start "runProcess" request
  where
    request = (proc program arguments)
      { cwd = folder, env = variables, std_in = stream input, std_out = stream output, std_err = stream errors }
    stream = maybe Inherit UseHandle

-- | Starts a program with three pipes, given perhaps a folder and an environment.
runInteractiveProcess
  :: FilePath -> [String] -> Maybe FilePath -> Maybe [(String, String)] -> IO (Handle, Handle, Handle, ProcessHandle)
runInteractiveProcess program arguments folder variables =
  withPipes "runInteractiveProcess" (proc program arguments) { cwd = folder, env = variables }

runInteractiveCommand :: String -> IO (Handle, Handle, Handle, ProcessHandle)
runInteractiveCommand = withPipes "runInteractiveCommand" . shell

withPipes :: String -> CreateProcess -> IO (Handle, Handle, Handle, ProcessHandle)
withPipes operation request = do
  (Just input, Just output, Just errors, child) <-
    createProcess_ operation request { std_in = CreatePipe, std_out = CreatePipe, std_err = CreatePipe }
  pure (input, output, errors, child)
