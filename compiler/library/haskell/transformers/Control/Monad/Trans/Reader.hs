-- | Actions that read an environment.
module Control.Monad.Trans.Reader where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Zip
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | Actions of @m@ that also read an environment of type @r@.
newtype ReaderT r m (a :: *) = ReaderT {runReaderT :: r -> m a}

-- | Computations that read an environment of type @r@.
type Reader r = ReaderT r Identity

instance Functor m => Functor (ReaderT r m) where
  fmap f = mapReaderT (fmap f)

instance Applicative m => Applicative (ReaderT r m) where
  pure result = ReaderT (\_ -> pure result)
  function <*> argument = ReaderT $ \environment -> runReaderT function environment <*> runReaderT argument environment
  first *> second = ReaderT $ \environment -> runReaderT first environment *> runReaderT second environment

instance Monad m => Monad (ReaderT r m) where
  action >>= next = ReaderT $ \environment ->
    runReaderT action environment >>= \result -> runReaderT (next result) environment

instance Alternative m => Alternative (ReaderT r m) where
  empty = ReaderT (const empty)
  first <|> second = ReaderT $ \environment -> runReaderT first environment <|> runReaderT second environment

instance MonadPlus m => MonadPlus (ReaderT r m)

instance MonadFail m => MonadFail (ReaderT r m) where
  fail = lift . fail

instance MonadFix m => MonadFix (ReaderT r m) where
  mfix f = ReaderT $ \environment -> mfix (\result -> runReaderT (f result) environment)

instance MonadZip m => MonadZip (ReaderT r m) where
  mzipWith f (ReaderT first) (ReaderT second) = ReaderT (liftA2 (mzipWith f) first second)

instance Contravariant m => Contravariant (ReaderT r m) where
  contramap f = mapReaderT (contramap f)

instance MonadTrans (ReaderT r) where
  lift action = ReaderT (const action)

instance MonadIO m => MonadIO (ReaderT r m) where
  liftIO = lift . liftIO

-- | The environment.
ask :: Monad m => ReaderT r m r
ask = ReaderT pure

-- | A function of the environment.
asks, reader :: Monad m => (r -> a) -> ReaderT r m a
asks f = ReaderT (pure . f)
reader = asks

-- | Runs an action in a changed environment.
local :: (r -> r) -> ReaderT r m a -> ReaderT r m a
local = withReaderT

-- | The result in an environment.
runReader :: Reader r a -> r -> a
runReader action environment = runIdentity (runReaderT action environment)

-- | Changes the result.
mapReader :: (a -> b) -> Reader r a -> Reader r b
mapReader = fmap

-- | Changes the inner action.
mapReaderT :: (m a -> n b) -> ReaderT r m a -> ReaderT r n b
mapReaderT f action = ReaderT (f . runReaderT action)

-- | Runs a computation in an environment made from one of another type.
withReader :: (q -> r) -> Reader r a -> Reader q a
withReader = withReaderT

-- | Runs an action in an environment made from one of another type.
withReaderT :: (q -> r) -> ReaderT r m a -> ReaderT q m a
withReaderT f action = ReaderT (runReaderT action . f)

-- | Lifts @callCC@.
liftCallCC :: CallCC m a b -> CallCC (ReaderT r m) a b
liftCallCC callCC body = ReaderT $ \environment ->
  callCC (\escape -> runReaderT (body (ReaderT . const . escape)) environment)

-- | Lifts @catchError@.
liftCatch :: Catch e m a -> Catch e (ReaderT r m) a
liftCatch catch action handler = ReaderT $ \environment ->
  runReaderT action environment `catch` \failure -> runReaderT (handler failure) environment
