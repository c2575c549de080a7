-- | Reading lines at a prompt. On a terminal they can be edited, recalled and completed. From anything else they
-- are read as they are.
module System.Console.Haskeline
  ( -- * Sessions
    InputT, runInputT, haveTerminalUI, mapInputT, withRunInBase
  , Behavior, runInputTBehavior, defaultBehavior, useFileHandle, useFile, preferTerm
  , Settings (..), defaultSettings, setComplete
  , Prefs, defaultPrefs, runInputTWithPrefs, runInputTBehaviorWithPrefs
    -- * Input and output
  , getInputLine, getInputLineWithInitial, getInputChar, getPassword, waitForAnyKey
  , outputStr, outputStrLn, getExternalPrint
  , getHistory, putHistory, modifyHistory
    -- * Ctrl-C
  , Interrupt (..), withInterrupt, handleInterrupt
  , module System.Console.Haskeline.Completion
  ) where

import Base.Os (orElse)
import Control.Concurrent (myThreadId, throwTo)
import Control.Exception (AsyncException (UserInterrupt), throwIO)
import Control.Monad
import Control.Monad.Catch hiding (Handler)
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader
import Data.Char (isSpace)
import Data.IORef
import Data.Maybe (isJust)
import System.Console.Haskeline.Completion
import System.Console.Haskeline.History
import System.Console.Haskeline.Internal.Editor
import System.Console.Haskeline.Internal.Screen
import System.Environment (lookupEnv)
import System.IO
import System.Posix.Signals (Handler (Catch), installHandler, sigINT)

data Settings m = Settings
  { complete :: CompletionFunc m
  , historyFile :: Maybe FilePath -- ^ It is read when a session starts, and written when it ends.
  , autoAddHistory :: Bool -- ^ Whether each line that is not blank goes into the history.
  }

-- | File names are completed, and the history is not saved.
defaultSettings :: MonadIO m => Settings m
defaultSettings = Settings completeFilename Nothing True

setComplete :: CompletionFunc m -> Settings m -> Settings m
setComplete function settings = settings { complete = function }

-- | The user's preferences: how many lines the history keeps.
newtype Prefs = Prefs (Maybe Int)
  deriving Show

defaultPrefs :: Prefs
defaultPrefs = Prefs (Just 100)

-- | Where a session reads from: the handle, the terminal to edit on if there is one, and how to let go of both.
data Source = Source Handle (Maybe Screen) (IO ())

data Session m = Session
  { sessionSettings :: Settings m
  , source :: Source
  , history :: IORef History
  , raisesInterrupt :: Bool
  }

-- | Actions in a session.
newtype InputT m a = InputT { inSession :: ReaderT (Session m) m a }
  deriving (Functor, Applicative, Monad, MonadFail, MonadFix, MonadIO, MonadThrow, MonadCatch)

instance MonadTrans InputT where
  lift = InputT . lift

instance MonadMask m => MonadMask (InputT m) where
  mask use = InputT (mask (\restore -> inSession (use (InputT . restore . inSession))))
  uninterruptibleMask use = InputT (uninterruptibleMask (\restore -> inSession (use (InputT . restore . inSession))))
  generalBracket acquire release use =
    InputT (generalBracket (inSession acquire) (\resource -> inSession . release resource) (inSession . use))

mapInputT :: (forall b. m b -> m b) -> InputT m a -> InputT m a
mapInputT change (InputT action) = InputT (mapReaderT change action)

-- | Gives an action of the inner monad the means to run actions in this session.
withRunInBase :: Monad m => ((forall a. InputT m a -> m a) -> m b) -> InputT m b
withRunInBase use = withSession (\session -> use (\action -> runReaderT (inSession action) session))

withSession :: (Session m -> m a) -> InputT m a
withSession = InputT . ReaderT

-- | How a session finds its input.
newtype Behavior = Behavior (IO Source)

-- | The first edits if the standard input is a terminal, and the second if the process has one at all.
defaultBehavior, preferTerm :: Behavior
defaultBehavior = Behavior (hGetEcho stdin >>= \echoing -> if echoing then editing stdin (pure ()) else pure plainInput)
preferTerm = Behavior ((openFile "/dev/tty" ReadMode >>= \input -> editing input (hClose input)) `orElse` plainInput)

plainInput :: Source
plainInput = Source stdin Nothing (pure ())

editing :: Handle -> IO () -> IO Source
editing input release = do
  isDumb <- (== Just "dumb") <$> lookupEnv "TERM"
  isShown <- hIsTerminalDevice stdout
  output <- if isDumb then pure Nothing else
    if isShown then pure (Just stdout) else (Just <$> openFile "/dev/tty" WriteMode) `orElse` Nothing
  terminal <- traverse (newScreen input) output
  pure (Source input terminal (release >> unless isShown (mapM_ hClose output)))

useFileHandle :: Handle -> Behavior
useFileHandle input = Behavior (pure (Source input Nothing (pure ())))

useFile :: FilePath -> Behavior
useFile path = Behavior ((\input -> Source input Nothing (hClose input)) <$> openFile path ReadMode)

runInputT :: (MonadIO m, MonadMask m) => Settings m -> InputT m a -> m a
runInputT = runInputTBehavior defaultBehavior

runInputTBehavior :: (MonadIO m, MonadMask m) => Behavior -> Settings m -> InputT m a -> m a
runInputTBehavior behavior = runInputTBehaviorWithPrefs behavior defaultPrefs

runInputTWithPrefs :: (MonadIO m, MonadMask m) => Prefs -> Settings m -> InputT m a -> m a
runInputTWithPrefs = runInputTBehaviorWithPrefs defaultBehavior

runInputTBehaviorWithPrefs :: (MonadIO m, MonadMask m) => Behavior -> Prefs -> Settings m -> InputT m a -> m a
runInputTBehaviorWithPrefs (Behavior open) (Prefs mostLines) settings (InputT action) =
  bracket (liftIO begin) (liftIO . end) (runReaderT action)
  where
    begin = do
      saved <- maybe (pure emptyHistory) readHistory (historyFile settings)
      Session settings <$> open <*> newIORef (stifleHistory mostLines saved) <*> pure False
    end Session { source = Source _ _ release, history = entered } = do
      forM_ (historyFile settings) (\path -> writeHistory path =<< readIORef entered)
      release

-- | Whether lines are edited.
haveTerminalUI :: Monad m => InputT m Bool
haveTerminalUI = withSession (\Session { source = Source _ terminal _ } -> pure (isJust terminal))

-- | Shows a prompt, and reads a line. It gives 'Nothing' at the end of the input.
getInputLine :: (MonadIO m, MonadMask m) => String -> InputT m (Maybe String)
getInputLine question = getInputLineWithInitial question ("", "")

-- | The same. An edited line starts with this text before the cursor, and that after it.
getInputLineWithInitial :: (MonadIO m, MonadMask m) => String -> (String, String) -> InputT m (Maybe String)
getInputLineWithInitial question initial = asking question hGetLine $ \session terminal -> do
  let settings = sessionSettings session
  earlier <- liftIO (historyLines <$> readIORef (history session))
  outcome <- editLine (Editor terminal question id (complete settings)) earlier initial
  case outcome of
    Entered line | autoAddHistory settings && not (all isSpace line) ->
      liftIO (modifyIORef (history session) (addHistory line))
    _ -> pure ()
  pure outcome

-- | Reads a line that shows as copies of the character, or not at all.
getPassword :: (MonadIO m, MonadMask m) => Maybe Char -> String -> InputT m (Maybe String)
getPassword cover question = asking question unseen $ \_ terminal ->
  editLine (Editor terminal question (\typed -> foldMap (<$ typed) cover) noCompletion) [] ("", "")
  where
    unseen input = bracket (hGetEcho input) (hSetEcho input) $ \wasEchoing ->
      hSetEcho input False >> hGetLine input <* when wasEchoing (say "\n")

-- | Reads one character that can be printed. From a file, a newline just after it is passed over.
getInputChar :: (MonadIO m, MonadMask m) => String -> InputT m (Maybe Char)
getInputChar question = fmap head <$> asking question fromFile (\_ -> liftIO . fromKeys)
  where
    fromFile input = do
      c <- hGetChar input
      endsLine <-
        (hReady input >>= \ready -> if ready then (== '\n') <$> hLookAhead input else pure False) `orElse` False
      when endsLine (void (hGetChar input))
      if c < ' ' then fromFile input else pure [c]
    fromKeys terminal = draw terminal question "" >> readKey terminal >>= \key -> case key of
      Plain c -> Entered [c] <$ (draw terminal (question ++ [c]) "" >> finishLine terminal)
      _ -> maybe (fromKeys terminal) (<$ finishLine terminal) (ending key)

-- | Says whether a key came before the end of the input.
waitForAnyKey :: (MonadIO m, MonadMask m) => String -> InputT m Bool
waitForAnyKey question = fmap isJust $ asking question (fmap pure . hGetChar) $ \_ terminal -> liftIO $ do
  key <- draw terminal question "" >> readKey terminal
  maybe (Entered "") id (ending key) <$ finishLine terminal

ending :: Key -> Maybe Outcome
ending key = lookup key [(Control 'c', Cancelled), (Control 'd', EndOfInput), (Ended, EndOfInput)]

-- | Asks in the first way from a file, and in the second on a terminal.
asking
  :: (MonadIO m, MonadMask m)
  => String -> (Handle -> IO String) -> (Session m -> Screen -> m Outcome) -> InputT m (Maybe String)
asking question fromFile fromTerminal = withSession $ \session -> case source session of
  Source input Nothing _ -> liftIO $ do
    say question
    ended <- hIsEOF input
    if ended then pure Nothing else (Just <$> leniently input (fromFile input)) `orElse` Nothing
  Source input (Just terminal) _ -> do
    liftIO (hFlush stdout)
    outcome <- withKeys terminal (leniently input (fromTerminal session terminal))
    liftIO $ case outcome of
      Entered line -> pure (Just line)
      EndOfInput -> pure Nothing
      Cancelled -> if raisesInterrupt session then throwIO Interrupt else throwIO UserInterrupt

-- | Runs an action during which a byte that does not decode is no error.
leniently :: (MonadIO m, MonadMask m) => Handle -> m a -> m a
leniently input action = bracket (liftIO (hGetEncoding input)) (liftIO . restore) $ \_ ->
  liftIO (hSetEncoding input =<< mkTextEncoding "UTF-8//TRANSLIT") >> action
  where restore = maybe (hSetBinaryMode input True) (hSetEncoding input)

say :: String -> IO ()
say message = putStr message >> hFlush stdout

-- | Writes to the standard output.
outputStr, outputStrLn :: MonadIO m => String -> InputT m ()
outputStr = liftIO . say
outputStrLn message = outputStr (message ++ "\n")

-- | An action that writes as 'outputStr' does, from outside the session.
getExternalPrint :: MonadIO m => InputT m (String -> IO ())
getExternalPrint = pure say

getHistory :: MonadIO m => InputT m History
getHistory = withSession (liftIO . readIORef . history)

putHistory :: MonadIO m => History -> InputT m ()
putHistory = modifyHistory . const

modifyHistory :: MonadIO m => (History -> History) -> InputT m ()
modifyHistory change = withSession (\session -> liftIO (modifyIORef (history session) change))

-- | Ctrl-C inside 'withInterrupt'.
data Interrupt = Interrupt
  deriving (Eq, Show)

instance Exception Interrupt

withInterrupt :: (MonadIO m, MonadMask m) => InputT m a -> InputT m a
withInterrupt (InputT action) = bracket (liftIO divert) (liftIO . install) $ \_ ->
  InputT (local (\session -> session { raisesInterrupt = True }) action)
  where
    divert = myThreadId >>= \me -> install (Catch (throwTo me Interrupt))
    -- A sandboxed program has no say over signals, and still has the key at its prompt.
    install handler = installHandler sigINT handler Nothing `catchIOError` \_ -> pure handler

-- | Runs the second action, and the first if that is interrupted.
handleInterrupt :: MonadMask m => m a -> m a -> m a
handleInterrupt instead = handle (\Interrupt -> instead)
