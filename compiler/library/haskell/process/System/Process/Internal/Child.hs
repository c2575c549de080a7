-- | Starting a child, and waiting for it.
module System.Process.Internal.Child
  ( CreateProcess (..), CmdSpec (..), StdStream (..), proc, shell, createProcess_, createPipe
  , ProcessHandle, Pid, getPid, getCurrentPid, getProcessExitCode, waitForProcess
  , terminateProcess, interruptProcessGroupOf
  ) where

import Base.Handle (labelledWithPath, newHandle)
import Base.Handle.Types (handleStream)
import Base.IOError
import Base.Os
import Base.OsString
import Base.Primitive (streamClose)
import Base.Thread (yield)
import Control.Exception
import Control.Monad
import Data.Bits ((.&.))
import Data.IORef
import Data.Maybe (fromMaybe, isNothing)
import Data.String (IsString (..))
import System.Environment (getEnvironment, lookupEnv)
import System.IO
import System.IO.Error (catchIOError, isDoesNotExistError)
import System.Posix.Types

-- | What to start, and how. The machine's other streams never reach a child, whatever 'close_fds' says, and the
-- fields about consoles and jobs are for Windows.
data CreateProcess = CreateProcess
  { cmdspec :: CmdSpec
  , cwd :: Maybe FilePath
  , env :: Maybe [(String, String)]
  , std_in :: StdStream
  , std_out :: StdStream
  , std_err :: StdStream
  , close_fds :: Bool
  , create_group :: Bool
  , delegate_ctlc :: Bool -- ^ Whether Ctrl-C concerns the child alone, while the program waits for it.
  , detach_console :: Bool
  , create_new_console :: Bool
  , new_session :: Bool
  , child_group :: Maybe GroupID
  , child_user :: Maybe UserID
  , use_process_jobs :: Bool
  }
  deriving (Eq, Show)

data CmdSpec = ShellCommand String | RawCommand FilePath [String]
  deriving (Eq, Show)

instance IsString CmdSpec where
  fromString = ShellCommand

-- | What one of a child's three streams is.
data StdStream = Inherit | UseHandle Handle | CreatePipe | NoStream
  deriving (Eq, Show)

-- | A program, and arguments that reach it as they are.
proc :: FilePath -> [String] -> CreateProcess
proc program = plainly . RawCommand program

-- | A command for @\/bin\/sh@.
shell :: String -> CreateProcess
shell = plainly . ShellCommand

plainly :: CmdSpec -> CreateProcess
plainly command =
  CreateProcess command Nothing Nothing Inherit Inherit Inherit
    False False False False False False Nothing Nothing False

data ProcessHandle = ProcessHandle
  { childNumber :: !Int -- ^ The machine's, whose low bits are the process id.
  , takesKeyboard :: !Bool
  , ending :: !(IORef (Maybe ExitCode))
  }

type Pid = CPid

-- | A new pipe: the end to read from, and the end to write to.
createPipe :: IO (Handle, Handle)
createPipe = do
  stream <- named "createPipe" processPipe
  (,) <$> pipeHandle ReadMode True stream <*> pipeHandle WriteMode True (stream + 1)

pipeHandle :: IOMode -> Bool -> Int -> IO Handle
pipeHandle mode isBinary stream = newHandle ("fd:" ++ show stream) mode isBinary stream

-- | Starts a child for the named operation, and leaves open the handles that it was given.
createProcess_ :: String -> CreateProcess -> IO (Maybe Handle, Maybe Handle, Maybe Handle, ProcessHandle)
createProcess_ operation request =
  connecting 0 (std_in request) $ \input toInput ->
    connecting 1 (std_out request) $ \output fromOutput ->
      connecting 2 (std_err request) $ \errors fromErrors -> do
        number <- spawn [input, output, errors]
        (,,,) toInput fromOutput fromErrors . ProcessHandle number (delegate_ctlc request) <$> newIORef Nothing
  where
    (program, arguments) = case cmdspec request of
      ShellCommand command -> ("/bin/sh", ["-c", command])
      RawCommand name others -> (name, others)
    step name = labelledWithPath (operation ++ name) program

    -- Passes on the child's stream, and the program's own end if that is a pipe.
    connecting :: Int -> StdStream -> (Int -> Maybe Handle -> IO a) -> IO a
    connecting standard choice use = case choice of
      Inherit -> use standard Nothing
      NoStream -> use (-1) Nothing
      UseHandle given -> do
        isClosed <- hIsClosed given
        when isClosed (step "" (ioError (plainIOError InvalidArgument "Bad file descriptor")))
        -- The look afterwards keeps the handle alive, and so its stream open.
        use (handleStream given) Nothing <* hIsClosed given
      CreatePipe -> do
        reading <- step "" processPipe
        let (theirs, ours, mode) =
              if standard == 0 then (reading, reading + 1, WriteMode) else (reading + 1, reading, ReadMode)
        end <- pipeHandle mode False ours
        (use theirs (Just end) `onException` hClose end) `finally` streamClose theirs

    spawn streams = do
      variables <- maybe getEnvironment pure (env request)
      searchPath <- fromMaybe "/bin:/usr/bin" <$> lookupEnv "PATH"
      let grouping = if new_session request then 2 else fromEnum (create_group request)
          folder = packOs (fromMaybe "" (cwd request))
          strings = packOs . concatMap (\text -> takeWhile (/= '\0') text ++ "\0")
          command = strings (program : arguments)
          environment = strings [name ++ '=' : value | (name, value) <- variables]
      numbers <- packWords (streams ++ [grouping, optional (child_user request), optional (child_group request)])
      step ": posix_spawnp" (processSpawn command environment (packOs searchPath) folder numbers)
        `catchIOError` \failure -> do
          -- The system does not say whether the program or the folder was at fault.
          isFolderBad <- maybe (pure False) (\_ -> ((/= 2) <$> fileKind folder) `orElse` False) (cwd request)
          if isFolderBad then step ": chdir" (ioError failure) else ioError failure

    optional :: Integral number => Maybe number -> Int
    optional = maybe (-1) fromIntegral

-- | The child's id, until its end has been seen.
getPid :: ProcessHandle -> IO (Maybe Pid)
getPid child = maybe (Just (fromIntegral (processId child))) (const Nothing) <$> readIORef (ending child)

processId :: ProcessHandle -> Int
processId child = childNumber child .&. 0xffffffff

getCurrentPid :: IO Pid
getCurrentPid = identity "getCurrentPid" 0

-- | How the child has ended, if it has. A signal gives a negative number.
getProcessExitCode :: ProcessHandle -> IO (Maybe ExitCode)
getProcessExitCode = inquire "getProcessExitCode" 0

waitForProcess :: ProcessHandle -> IO ExitCode
waitForProcess child =
  maybe (waitForProcess child) pure =<< inquire "waitForProcess" (if takesKeyboard child then 2 else 1) child

-- | If Ctrl-C was left to a child and has ended it, that is raised here, the first time.
inquire :: String -> Int -> ProcessHandle -> IO (Maybe ExitCode)
inquire operation manner child = knownOr (ask `catchIOError` \failure -> yield >> knownOr (ioError failure))
  where
    -- The system tells of an end once, and another thread may have been the one to ask.
    knownOr action = readIORef (ending child) >>= maybe action (pure . Just)
    ask = mask_ $ do
      status <- named operation (processWait (childNumber child) manner)
      let code = if status == 256 then Nothing else Just (if status == 0 then ExitSuccess else ExitFailure status)
      when (status /= 256) (writeIORef (ending child) code)
      when (takesKeyboard child && negate status `elem` [interruptSignal, quitSignal]) (throwIO UserInterrupt)
      pure code

interruptSignal, quitSignal, terminateSignal :: Int
interruptSignal = 2
quitSignal = 3
terminateSignal = 15

-- | Asks the child to end.
terminateProcess :: ProcessHandle -> IO ()
terminateProcess child = whileRunning "terminateProcess" child (processSignal (processId child) terminateSignal)

-- | Sends what Ctrl-C does to the group that the child leads, or to the child alone if it leads none.
interruptProcessGroupOf :: ProcessHandle -> IO ()
interruptProcessGroupOf child = whileRunning "interruptProcessGroupOf" child $
  processSignal (negate (processId child)) interruptSignal `catchIOError` \failure ->
    if isDoesNotExistError failure then processSignal (processId child) interruptSignal else ioError failure

-- | The id of a child that has ended may be another's by now.
whileRunning :: String -> ProcessHandle -> IO () -> IO ()
whileRunning operation child action = do
  isRunning <- isNothing <$> inquire operation 0 child { takesKeyboard = False }
  when isRunning (named operation action)
