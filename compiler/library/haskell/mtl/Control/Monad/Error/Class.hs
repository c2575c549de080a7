{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | The class of monads that can fail with an error.
module Control.Monad.Error.Class
  ( MonadError (..), liftEither, Error (..), tryError, handleError, withError, mapError, modifyError
  ) where

import Control.Applicative ((<|>))
import Control.Exception (IOException, catch)
import Control.Monad.Trans.Class
import Control.Monad.Trans.Error (Error (..))
import qualified Control.Monad.Trans.Error as Error
import Control.Monad.Trans.Except (ExceptT, catchE, runExceptT, throwE)
import qualified Control.Monad.Trans.Identity as Identity
import qualified Control.Monad.Trans.List as List
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as LazyState
import qualified Control.Monad.Trans.State.Strict as StrictState
import qualified Control.Monad.Trans.Writer.Lazy as LazyWriter
import qualified Control.Monad.Trans.Writer.Strict as StrictWriter

-- | Monads that can fail with an error of type @e@, and recover.
class Monad m => MonadError e m | m -> e where
  -- | Fails with an error.
  throwError :: e -> m a
  -- | Runs a handler if an action fails.
  catchError :: m a -> (e -> m a) -> m a

-- | The action with this error or result.
liftEither :: MonadError e m => Either e a -> m a
liftEither = either throwError pure

instance MonadError IOException IO where
  throwError = ioError
  catchError = catch

instance MonadError () Maybe where
  throwError () = Nothing
  catchError action handler = action <|> handler ()

instance MonadError e (Either e) where
  throwError = Left
  catchError action handler = either handler Right action

instance Monad m => MonadError e (ExceptT e m) where
  throwError = throwE
  catchError = catchE

instance MonadError e m => MonadError e (Identity.IdentityT m) where
  throwError = lift . throwError
  catchError = Identity.liftCatch catchError

instance MonadError e m => MonadError e (Maybe.MaybeT m) where
  throwError = lift . throwError
  catchError = Maybe.liftCatch catchError

instance MonadError e m => MonadError e (Reader.ReaderT r m) where
  throwError = lift . throwError
  catchError = Reader.liftCatch catchError

instance MonadError e m => MonadError e (LazyState.StateT s m) where
  throwError = lift . throwError
  catchError = LazyState.liftCatch catchError

instance MonadError e m => MonadError e (StrictState.StateT s m) where
  throwError = lift . throwError
  catchError = StrictState.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (LazyWriter.WriterT w m) where
  throwError = lift . throwError
  catchError = LazyWriter.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (StrictWriter.WriterT w m) where
  throwError = lift . throwError
  catchError = StrictWriter.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (LazyRWS.RWST r w s m) where
  throwError = lift . throwError
  catchError = LazyRWS.liftCatch catchError

instance (Monoid w, MonadError e m) => MonadError e (StrictRWS.RWST r w s m) where
  throwError = lift . throwError
  catchError = StrictRWS.liftCatch catchError

instance Monad m => MonadError e (Error.ErrorT e m) where
  throwError = Error.throwError
  catchError = Error.catchError

instance MonadError e m => MonadError e (List.ListT m) where
  throwError = lift . throwError
  catchError = List.liftCatch catchError

-- | The error or the result.
tryError :: MonadError e m => m a -> m (Either e a)
tryError action = fmap Right action `catchError` (pure . Left)

-- | 'catchError' with the handler first.
handleError :: MonadError e m => (e -> m a) -> m a -> m a
handleError = flip catchError

-- | Changes the error, if there is one.
withError :: MonadError e m => (e -> e) -> m a -> m a
withError f = handleError (throwError . f)

-- | Changes the error, the result and the monad.
mapError :: (MonadError e m, MonadError f n) => (m (Either e a) -> n (Either f b)) -> m a -> n b
mapError f action = f (tryError action) >>= liftEither

-- | Throws what a function makes of an inner error.
modifyError :: MonadError f m => (e -> f) -> ExceptT e m a -> m a
modifyError f action = runExceptT action >>= either (throwError . f) pure
