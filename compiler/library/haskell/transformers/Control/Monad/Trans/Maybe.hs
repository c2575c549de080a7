-- | Actions that may fail.
module Control.Monad.Trans.Maybe where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..))
import Control.Monad.Trans.Internal.Wrapper
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Maybe (fromMaybe)

-- | Actions of @m@ that may also fail.
newtype MaybeT m a = MaybeT {runMaybeT :: m (Maybe a)}
  deriving (Functor, Foldable, Traversable)

instance Eq1 m => Eq1 (MaybeT m) where
  liftEq equal (MaybeT first) (MaybeT second) = liftEq (liftEq equal) first second

instance Ord1 m => Ord1 (MaybeT m) where
  liftCompare order (MaybeT first) (MaybeT second) = liftCompare (liftCompare order) first second

instance Show1 m => Show1 (MaybeT m) where
  liftShowsPrec = showsLayers "MaybeT" runMaybeT

instance Read1 m => Read1 (MaybeT m) where
  liftReadPrec = readLayers "MaybeT" MaybeT

instance (Eq1 m, Eq a) => Eq (MaybeT m a) where (==) = eq1
instance (Ord1 m, Ord a) => Ord (MaybeT m a) where compare = compare1
instance (Show1 m, Show a) => Show (MaybeT m a) where showsPrec = showsPrec1
instance (Read1 m, Read a) => Read (MaybeT m a) where readsPrec = readsPrec1

instance Monad m => Applicative (MaybeT m) where
  pure = MaybeT . pure . Just
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (MaybeT m) where
  MaybeT action >>= next = MaybeT (action >>= maybe (pure Nothing) (runMaybeT . next))

instance Monad m => Alternative (MaybeT m) where
  empty = MaybeT (pure Nothing)
  MaybeT first <|> MaybeT second = MaybeT (first >>= maybe second (pure . Just))

instance Monad m => MonadPlus (MaybeT m)

instance Monad m => MonadFail (MaybeT m) where
  fail _ = empty

instance MonadFix m => MonadFix (MaybeT m) where
  mfix f = MaybeT (mfix (runMaybeT . f . fromMaybe (error "mfix (MaybeT): inner computation returned Nothing")))

instance MonadZip m => MonadZip (MaybeT m) where
  mzipWith f (MaybeT first) (MaybeT second) = MaybeT (mzipWith (liftA2 f) first second)

instance Contravariant m => Contravariant (MaybeT m) where
  contramap f = mapMaybeT (contramap (fmap f))

instance MonadTrans MaybeT where
  lift = MaybeT . liftM Just

instance MonadIO m => MonadIO (MaybeT m) where
  liftIO = lift . liftIO

-- | Changes the inner action.
mapMaybeT :: (m (Maybe a) -> n (Maybe b)) -> MaybeT m a -> MaybeT n b
mapMaybeT f = MaybeT . f . runMaybeT

-- | Gives a failure this error.
maybeToExceptT :: Functor m => e -> MaybeT m a -> ExceptT e m a
maybeToExceptT failure = ExceptT . fmap (maybe (Left failure) Right) . runMaybeT

-- | Forgets the error of a failure.
exceptToMaybeT :: Functor m => ExceptT e m a -> MaybeT m a
exceptToMaybeT (ExceptT action) = MaybeT (either (const Nothing) Just <$> action)

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Maybe a) (Maybe b) -> CallCC (MaybeT m) a b
liftCallCC callCC body = MaybeT (callCC (\escape -> runMaybeT (body (MaybeT . escape . Just))))

-- | Lifts @catchError@.
liftCatch :: Catch e m (Maybe a) -> Catch e (MaybeT m) a
liftCatch catch action handler = MaybeT (runMaybeT action `catch` (runMaybeT . handler))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Maybe a) -> Listen w (MaybeT m) a
liftListen listen = mapMaybeT (fmap (\(outcome, output) -> (, output) <$> outcome) . listen)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Maybe a) -> Pass w (MaybeT m) a
liftPass pass = mapMaybeT (pass . fmap (\outcome -> (fst <$> outcome, maybe id snd outcome)))

-- | A plain 'Maybe', as an action.
hoistMaybe :: Applicative m => Maybe a -> MaybeT m a
hoistMaybe = MaybeT . pure
