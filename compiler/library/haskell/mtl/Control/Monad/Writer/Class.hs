{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | The class of monads with output.
module Control.Monad.Writer.Class (MonadWriter (..), listens, censor) where

import Control.Monad.Trans.Class
import qualified Control.Monad.Trans.Error as Error
import qualified Control.Monad.Trans.Except as Except
import Control.Monad.Trans.Identity (IdentityT, mapIdentityT)
import qualified Control.Monad.Trans.Maybe as Maybe
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import Control.Monad.Trans.Reader (ReaderT, mapReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict

-- | Monads that can produce output in a monoid @w@. Define 'listen', 'pass', and 'tell' or 'writer'.
class (Monoid w, Monad m) => MonadWriter w m | m -> w where
  -- | The action with this result and output.
  writer :: (a, w) -> m a
  writer ~(result, output) = tell output >> pure result
  -- | Produces output.
  tell :: w -> m ()
  tell output = writer ((), output)
  -- | Adds an action's output to its result.
  listen :: m a -> m (a, w)
  -- | Changes an action's output by the function that the action gives.
  pass :: m (a, w -> w) -> m a

-- | Adds a function of an action's output to its result.
listens :: MonadWriter w m => (w -> b) -> m a -> m (a, b)
listens f action = (\ ~(result, output) -> (result, f output)) <$> listen action

-- | Changes an action's output.
censor :: MonadWriter w m => (w -> w) -> m a -> m a
censor edit action = pass ((, edit) <$> action)

instance Monoid w => MonadWriter w ((,) w) where
  writer ~(result, output) = (output, result)
  listen ~(output, result) = (output, (result, output))
  pass ~(output, (result, edit)) = (edit output, result)

instance (Monoid w, Monad m) => MonadWriter w (Lazy.WriterT w m) where
  writer = Lazy.writer
  listen = Lazy.listen
  pass = Lazy.pass

instance (Monoid w, Monad m) => MonadWriter w (Strict.WriterT w m) where
  writer = Strict.writer
  listen = Strict.listen
  pass = Strict.pass

instance (Monoid w, Monad m) => MonadWriter w (LazyRWS.RWST r w s m) where
  writer = LazyRWS.writer
  listen = LazyRWS.listen
  pass = LazyRWS.pass

instance (Monoid w, Monad m) => MonadWriter w (StrictRWS.RWST r w s m) where
  writer = StrictRWS.writer
  listen = StrictRWS.listen
  pass = StrictRWS.pass

instance MonadWriter w m => MonadWriter w (Except.ExceptT e m) where
  writer = lift . writer
  listen = Except.liftListen listen
  pass = Except.liftPass pass

instance MonadWriter w m => MonadWriter w (IdentityT m) where
  writer = lift . writer
  listen = mapIdentityT listen
  pass = mapIdentityT pass

instance MonadWriter w m => MonadWriter w (Maybe.MaybeT m) where
  writer = lift . writer
  listen = Maybe.liftListen listen
  pass = Maybe.liftPass pass

instance MonadWriter w m => MonadWriter w (ReaderT r m) where
  writer = lift . writer
  listen = mapReaderT listen
  pass = mapReaderT pass

instance MonadWriter w m => MonadWriter w (Lazy.StateT s m) where
  writer = lift . writer
  listen = Lazy.liftListen listen
  pass = Lazy.liftPass pass

instance MonadWriter w m => MonadWriter w (Strict.StateT s m) where
  writer = lift . writer
  listen = Strict.liftListen listen
  pass = Strict.liftPass pass

instance MonadWriter w m => MonadWriter w (Error.ErrorT e m) where
  writer = lift . writer
  listen = Error.liftListen listen
  pass = Error.liftPass pass
