{-# LANGUAGE FunctionalDependencies, UndecidableInstances #-}

-- | The class of monads with an environment.
module Control.Monad.Reader.Class (MonadReader (..), asks) where

import Control.Monad.Trans.Class
import Control.Monad.Trans.Cont (ContT, liftLocal)
import Control.Monad.Trans.Error (ErrorT, mapErrorT)
import Control.Monad.Trans.Except (ExceptT, mapExceptT)
import Control.Monad.Trans.Identity (IdentityT, mapIdentityT)
import Control.Monad.Trans.List (ListT, mapListT)
import Control.Monad.Trans.Maybe (MaybeT, mapMaybeT)
import qualified Control.Monad.Trans.RWS.Lazy as LazyRWS
import qualified Control.Monad.Trans.RWS.Strict as StrictRWS
import qualified Control.Monad.Trans.Reader as Reader
import qualified Control.Monad.Trans.State.Lazy as Lazy
import qualified Control.Monad.Trans.State.Strict as Strict
import qualified Control.Monad.Trans.Writer.Lazy as Lazy
import qualified Control.Monad.Trans.Writer.Strict as Strict

-- | Monads that can read an environment of type @r@. Define 'local', and 'ask' or 'reader'.
class Monad m => MonadReader r m | m -> r where
  -- | The environment.
  ask :: m r
  ask = reader id
  -- | Runs an action in a changed environment.
  local :: (r -> r) -> m a -> m a
  -- | A function of the environment.
  reader :: (r -> a) -> m a
  reader f = ask >>= \environment -> pure (f environment)

-- | A function of the environment.
asks :: MonadReader r m => (r -> a) -> m a
asks = reader

instance MonadReader r ((->) r) where
  reader = id
  local f action = action . f

instance Monad m => MonadReader r (Reader.ReaderT r m) where
  ask = Reader.ask
  reader = Reader.reader
  local = Reader.local

instance (Monad m, Monoid w) => MonadReader r (LazyRWS.RWST r w s m) where
  reader = LazyRWS.reader
  local = LazyRWS.local

instance (Monad m, Monoid w) => MonadReader r (StrictRWS.RWST r w s m) where
  reader = StrictRWS.reader
  local = StrictRWS.local

instance MonadReader r m => MonadReader r (ContT answer m) where
  ask = lift ask
  local = liftLocal ask local

instance MonadReader r m => MonadReader r (ExceptT e m) where
  ask = lift ask
  local = mapExceptT . local

instance MonadReader r m => MonadReader r (IdentityT m) where
  ask = lift ask
  local = mapIdentityT . local

instance MonadReader r m => MonadReader r (MaybeT m) where
  ask = lift ask
  local = mapMaybeT . local

instance MonadReader r m => MonadReader r (Lazy.StateT s m) where
  ask = lift ask
  local = Lazy.mapStateT . local

instance MonadReader r m => MonadReader r (Strict.StateT s m) where
  ask = lift ask
  local = Strict.mapStateT . local

instance (Monoid w, MonadReader r m) => MonadReader r (Lazy.WriterT w m) where
  ask = lift ask
  local = Lazy.mapWriterT . local

instance (Monoid w, MonadReader r m) => MonadReader r (Strict.WriterT w m) where
  ask = lift ask
  local = Strict.mapWriterT . local

instance MonadReader r m => MonadReader r (ErrorT e m) where
  ask = lift ask
  local = mapErrorT . local

instance MonadReader r m => MonadReader r (ListT m) where
  ask = lift ask
  local = mapListT . local
