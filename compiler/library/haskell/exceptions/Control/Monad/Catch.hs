{-# LANGUAGE CPP, TypeFamilies #-}

-- | Exceptions in any monad that can raise them, catch them, or clean up after them.
module Control.Monad.Catch
  ( MonadThrow (..), MonadCatch (..), MonadMask (..), ExitCase (..), mask_, uninterruptibleMask_
  , catchAll, catchIOError, catchJust, catchIf, Handler (..), catches
  , handle, handleAll, handleIOError, handleJust, handleIf, try, tryJust
  , onException, onError, bracket, bracket_, bracketOnError, finally
  , Exception (..), SomeException (..)
  ) where

import Base.Thread.STM (STM, catchSTM, throwSTM)
import Base.ST (ST, unsafeIOToST)
import Control.Exception (Exception (..), SomeException (..))
import qualified Control.Exception as IO
import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Error (Error, ErrorT (..), mapErrorT)
import Control.Monad.Trans.Except (ExceptT (..), mapExceptT, runExceptT)
import Control.Monad.Trans.Identity (IdentityT (..), mapIdentityT)
import Control.Monad.Trans.List (ListT (..))
import Control.Monad.Trans.Maybe (MaybeT (..), exceptToMaybeT, mapMaybeT, maybeToExceptT)
import qualified Control.Monad.Trans.RWS.Lazy as Lazy
import qualified Control.Monad.Trans.RWS.Strict as Strict
import Control.Monad.Trans.Reader (ReaderT (..), mapReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict
import Data.Foldable (asum)
import Data.Maybe (fromMaybe)

class Monad m => MonadThrow m where
  throwM :: Exception e => e -> m a

class MonadThrow m => MonadCatch m where
  catch :: Exception e => m a -> (e -> m a) -> m a

class MonadCatch m => MonadMask m where
  mask, uninterruptibleMask :: ((forall a. m a -> m a) -> m b) -> m b
  -- | Acquires a resource, uses it with the last function, and releases it, told how the use ended.
  generalBracket :: m a -> (a -> ExitCase b -> m c) -> (a -> m b) -> m (b, c)

-- | An abort is the monad's own way to stop, such as the 'Nothing' of 'MaybeT'.
data ExitCase a = ExitCaseSuccess a | ExitCaseException SomeException | ExitCaseAbort
  deriving Show

instance MonadThrow IO where throwM = IO.throwIO
instance MonadThrow STM where throwM = throwSTM
instance MonadThrow (ST s) where throwM = unsafeIOToST . IO.throwIO
instance MonadThrow [] where throwM _ = []
instance MonadThrow Maybe where throwM _ = Nothing
instance e ~ SomeException => MonadThrow (Either e) where throwM = Left . toException
instance MonadThrow m => MonadThrow (ContT r m) where throwM = lift . throwM
instance (Error e, MonadThrow m) => MonadThrow (ErrorT e m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (ListT m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (ExceptT e m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (IdentityT m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (MaybeT m) where throwM = lift . throwM
instance MonadThrow m => MonadThrow (ReaderT r m) where throwM = lift . throwM

instance MonadCatch IO where catch = IO.catch
instance MonadCatch STM where catch = catchSTM
instance e ~ SomeException => MonadCatch (Either e) where
  catch action handler = either (maybe action handler . fromException) Right action
instance (Error e, MonadCatch m) => MonadCatch (ErrorT e m) where
  catch action handler = ErrorT (runErrorT action `catch` (runErrorT . handler))
instance MonadCatch m => MonadCatch (ListT m) where
  catch action handler = ListT (runListT action `catch` (runListT . handler))
instance MonadCatch m => MonadCatch (ExceptT e m) where
  catch action handler = ExceptT (runExceptT action `catch` (runExceptT . handler))
instance MonadCatch m => MonadCatch (IdentityT m) where
  catch action handler = IdentityT (runIdentityT action `catch` (runIdentityT . handler))
instance MonadCatch m => MonadCatch (MaybeT m) where
  catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))
instance MonadCatch m => MonadCatch (ReaderT r m) where
  catch action handler = ReaderT (\r -> runReaderT action r `catch` \e -> runReaderT (handler e) r)

instance MonadMask IO where
  mask = IO.mask
  uninterruptibleMask = IO.uninterruptibleMask
  generalBracket = bracketByCatching

instance e ~ SomeException => MonadMask (Either e) where
  mask use = use id
  uninterruptibleMask use = use id
  generalBracket = bracketByCatching

-- | For a monad that nothing but an exception can stop.
bracketByCatching :: MonadMask m => m a -> (a -> ExitCase b -> m c) -> (a -> m b) -> m (b, c)
bracketByCatching acquire release use = mask $ \restore -> do
  resource <- acquire
  outcome <- try (restore (use resource))
  case outcome of
    Left raised -> release resource (ExitCaseException raised) >> throwM raised
    Right result -> (,) result <$> release resource (ExitCaseSuccess result)

-- | Splits how a transformer's use ended into what its release is told, and the part of a success that is the
-- transformer's own. Without a success, that part is the one given.
splitExit :: extra -> ExitCase (b, extra) -> (ExitCase b, extra)
splitExit _ (ExitCaseSuccess (result, extra)) = (ExitCaseSuccess result, extra)
splitExit extra (ExitCaseException raised) = (ExitCaseException raised, extra)
splitExit extra ExitCaseAbort = (ExitCaseAbort, extra)

-- | The bracket of a transformer that passes something along beside each result.
bracketCarrying
  :: MonadMask m => m (a, s) -> (a -> ExitCase b -> s -> m (c, s)) -> (a -> s -> m (b, s)) -> m ((b, c), s)
bracketCarrying acquire release use = joined <$> generalBracket acquire finish (uncurry use)
  where
    finish (resource, carried) exit = uncurry (release resource) (splitExit carried exit)
    joined ((used, _), (released, carried)) = ((used, released), carried)

instance MonadMask m => MonadMask (IdentityT m) where
  mask use = IdentityT (mask (\restore -> runIdentityT (use (mapIdentityT restore))))
  uninterruptibleMask use = IdentityT (uninterruptibleMask (\restore -> runIdentityT (use (mapIdentityT restore))))
  generalBracket acquire release use =
    IdentityT (generalBracket (runIdentityT acquire) (fmap runIdentityT . release) (runIdentityT . use))

instance MonadMask m => MonadMask (ReaderT r m) where
  mask use = ReaderT (\r -> mask (\restore -> runReaderT (use (mapReaderT restore)) r))
  uninterruptibleMask use =
    ReaderT (\r -> uninterruptibleMask (\restore -> runReaderT (use (mapReaderT restore)) r))
  generalBracket acquire release use = ReaderT $ \r ->
    generalBracket (runReaderT acquire r) (fmap (`runReaderT` r) . release) ((`runReaderT` r) . use)

instance MonadMask m => MonadMask (ExceptT e m) where
  mask use = ExceptT (mask (\restore -> runExceptT (use (mapExceptT restore))))
  uninterruptibleMask use = ExceptT (uninterruptibleMask (\restore -> runExceptT (use (mapExceptT restore))))
  -- A failure of the release wins over one of the use.
  generalBracket acquire release use = ExceptT (joined <$> generalBracket (runExceptT acquire) finish (after use))
    where
      finish acquired exit = after (`release` told exit) acquired
      told (ExitCaseSuccess outcome) = either (const ExitCaseAbort) ExitCaseSuccess outcome
      told (ExitCaseException raised) = ExitCaseException raised
      told ExitCaseAbort = ExitCaseAbort
      joined (used, released) = flip (,) <$> released <*> used

-- | Goes on from a step of 'ExceptT' that has been run already.
after :: Monad m => (a -> ExceptT e m b) -> Either e a -> m (Either e b)
after next = either (pure . Left) (runExceptT . next)

instance MonadMask m => MonadMask (MaybeT m) where
  mask use = MaybeT (mask (\restore -> runMaybeT (use (mapMaybeT restore))))
  uninterruptibleMask use = MaybeT (uninterruptibleMask (\restore -> runMaybeT (use (mapMaybeT restore))))
  generalBracket acquire release use = exceptToMaybeT $
    generalBracket (maybeToExceptT () acquire) (fmap (maybeToExceptT ()) . release) (maybeToExceptT () . use)

instance (Error e, MonadMask m) => MonadMask (ErrorT e m) where
  mask use = ErrorT (mask (\restore -> runErrorT (use (mapErrorT restore))))
  uninterruptibleMask use = ErrorT (uninterruptibleMask (\restore -> runErrorT (use (mapErrorT restore))))
  generalBracket acquire release use = ErrorT . runExceptT $
    generalBracket (ExceptT (runErrorT acquire)) (fmap (ExceptT . runErrorT) . release) (ExceptT . runErrorT . use)

#define VARIANT Lazy
#include "Catch/Carriers.inc"
#undef VARIANT
#define VARIANT Strict
#include "Catch/Carriers.inc"

mask_, uninterruptibleMask_ :: MonadMask m => m a -> m a
mask_ action = mask (\_ -> action)
uninterruptibleMask_ action = uninterruptibleMask (\_ -> action)

catchAll :: MonadCatch m => m a -> (SomeException -> m a) -> m a
catchAll = catch

catchIOError :: MonadCatch m => m a -> (IOError -> m a) -> m a
catchIOError = catch

-- | Catches the exceptions that the function makes something of.
catchJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> (b -> m a) -> m a
catchJust select action handler = action `catch` \raised -> maybe (throwM raised) handler (select raised)

catchIf :: (MonadCatch m, Exception e) => (e -> Bool) -> m a -> (e -> m a) -> m a
catchIf test = catchJust (\raised -> if test raised then Just raised else Nothing)

-- | What to do about one type of exception.
data Handler m a = forall e. Exception e => Handler (e -> m a)

instance Monad m => Functor (Handler m) where
  fmap change (Handler handler) = Handler (fmap change . handler)

-- | The first handler that fits is used.
catches :: (Foldable f, MonadCatch m) => m a -> f (Handler m a) -> m a
catches action handlers = action `catch` \raised ->
  fromMaybe (throwM raised) (asum (foldMap (\(Handler handler) -> [handler <$> fromException raised]) handlers))

handle :: (MonadCatch m, Exception e) => (e -> m a) -> m a -> m a
handle = flip catch

handleAll :: MonadCatch m => (SomeException -> m a) -> m a -> m a
handleAll = handle

handleIOError :: MonadCatch m => (IOError -> m a) -> m a -> m a
handleIOError = handle

handleJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> (b -> m a) -> m a -> m a
handleJust select = flip (catchJust select)

handleIf :: (MonadCatch m, Exception e) => (e -> Bool) -> (e -> m a) -> m a -> m a
handleIf test = flip (catchIf test)

try :: (MonadCatch m, Exception e) => m a -> m (Either e a)
try = tryJust Just

tryJust :: (MonadCatch m, Exception e) => (e -> Maybe b) -> m a -> m (Either b a)
tryJust select action = catchJust select (Right <$> action) (pure . Left)

-- | Runs the second action if the first raises an exception.
onException :: MonadCatch m => m a -> m b -> m a
onException action cleanUp = action `catchAll` \raised -> cleanUp >> throwM raised

-- | The same, and also if the first stops in the monad's own way.
onError :: MonadMask m => m a -> m b -> m a
onError action cleanUp = bracketOnError (pure ()) (const cleanUp) (const action)

bracket, bracketOnError :: MonadMask m => m a -> (a -> m c) -> (a -> m b) -> m b
bracket acquire release use = fst <$> generalBracket acquire (\resource _ -> release resource) use
bracketOnError acquire release use = fst <$> generalBracket acquire unlessSuccess use
  where
    unlessSuccess _ (ExitCaseSuccess _) = pure ()
    unlessSuccess resource _ = () <$ release resource

bracket_ :: MonadMask m => m a -> m c -> m b -> m b
bracket_ before finish action = bracket before (const finish) (const action)

finally :: MonadMask m => m a -> m b -> m a
finally action cleanUp = bracket_ (pure ()) cleanUp action
