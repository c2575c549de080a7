{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | The class of monads with a state.
module Control.Monad.State.Class (MonadState (..), gets, modify, modify') where

import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT)
import Control.Monad.Trans.Error (ErrorT)
import Control.Monad.Trans.Except (ExceptT)
import Control.Monad.Trans.Identity (IdentityT)
import Control.Monad.Trans.List (ListT)
import Control.Monad.Trans.Maybe (MaybeT)
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import Control.Monad.Trans.Reader (ReaderT)
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict

-- | Monads that can read and write a state of type @s@. Define 'state', or 'get' and 'put'.
class Monad m => MonadState s m | m -> s where
  -- | The state.
  get :: m s
  get = state (\current -> (current, current))
  -- | Replaces the state.
  put :: s -> m ()
  put new = state (const ((), new))
  -- | The action that a function from a state to a result and a new state describes.
  state :: (s -> (a, s)) -> m a
  state step = get >>= \old -> let (result, new) = step old in put new >> pure result

-- | A function of the state.
gets :: MonadState s m => (s -> a) -> m a
gets f = get >>= \current -> pure (f current)

-- | Applies a function to the state, lazily or evaluating the result.
modify, modify' :: MonadState s m => (s -> s) -> m ()
modify f = state (\old -> ((), f old))
modify' f = get >>= \old -> put $! f old

instance Monad m => MonadState s (Lazy.StateT s m) where state = Lazy.state
instance Monad m => MonadState s (Strict.StateT s m) where state = Strict.state
instance (Monad m, Monoid w) => MonadState s (LazyRWS.RWST r w s m) where state = LazyRWS.state
instance (Monad m, Monoid w) => MonadState s (StrictRWS.RWST r w s m) where state = StrictRWS.state

instance MonadState s m => MonadState s (ContT r m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadState s m => MonadState s (ExceptT e m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadState s m => MonadState s (IdentityT m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadState s m => MonadState s (MaybeT m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadState s m => MonadState s (ReaderT r m) where
  get = lift get
  put = lift . put
  state = lift . state

instance (Monoid w, MonadState s m) => MonadState s (Lazy.WriterT w m) where
  get = lift get
  put = lift . put
  state = lift . state

instance (Monoid w, MonadState s m) => MonadState s (Strict.WriterT w m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadState s m => MonadState s (ErrorT e m) where
  get = lift get
  put = lift . put
  state = lift . state

instance MonadState s m => MonadState s (ListT m) where
  get = lift get
  put = lift . put
  state = lift . state
