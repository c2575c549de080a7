-- | Actions that may fail with an error.
module Control.Monad.Trans.Except where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Internal.Wrapper
import Control.Monad.Zip
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | Actions of @m@ that may also fail with an error of type @e@.
newtype ExceptT e m a = ExceptT (m (Either e a))
  deriving (Functor, Foldable, Traversable)

-- | Computations that may fail with an error of type @e@.
type Except e = ExceptT e Identity

instance (Eq e, Eq1 m) => Eq1 (ExceptT e m) where
  liftEq equal (ExceptT first) (ExceptT second) = liftEq (liftEq equal) first second

instance (Ord e, Ord1 m) => Ord1 (ExceptT e m) where
  liftCompare order (ExceptT first) (ExceptT second) = liftCompare (liftCompare order) first second

instance (Show e, Show1 m) => Show1 (ExceptT e m) where
  liftShowsPrec = showsLayers "ExceptT" runExceptT

instance (Read e, Read1 m) => Read1 (ExceptT e m) where
  liftReadPrec = readLayers "ExceptT" ExceptT

instance (Eq e, Eq1 m, Eq a) => Eq (ExceptT e m a) where (==) = eq1
instance (Ord e, Ord1 m, Ord a) => Ord (ExceptT e m a) where compare = compare1
instance (Show e, Show1 m, Show a) => Show (ExceptT e m a) where showsPrec = showsPrec1
instance (Read e, Read1 m, Read a) => Read (ExceptT e m a) where readsPrec = readsPrec1

instance Monad m => Applicative (ExceptT e m) where
  pure = except . Right
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (ExceptT e m) where
  ExceptT action >>= next = ExceptT $ action >>= \outcome -> case outcome of
    Left failure -> pure (Left failure)
    Right result -> runExceptT (next result)

instance (Monad m, Monoid e) => Alternative (ExceptT e m) where
  empty = throwE mempty
  first <|> second = first `catchE` \failure -> withExceptT (failure <>) second

instance (Monad m, Monoid e) => MonadPlus (ExceptT e m)

instance MonadFail m => MonadFail (ExceptT e m) where
  fail = ExceptT . fail

instance MonadFix m => MonadFix (ExceptT e m) where
  mfix f = ExceptT (mfix (runExceptT . f . either (const failed) id))
    where failed = error "mfix (ExceptT): inner computation returned Left value"

instance MonadZip m => MonadZip (ExceptT e m) where
  mzipWith f (ExceptT first) (ExceptT second) = ExceptT (mzipWith (liftA2 f) first second)

instance Contravariant m => Contravariant (ExceptT e m) where
  contramap f = mapExceptT (contramap (fmap f))

instance MonadTrans (ExceptT e) where
  lift = ExceptT . liftM Right

instance MonadIO m => MonadIO (ExceptT e m) where
  liftIO = lift . liftIO

-- | The action with this error or result.
except :: Monad m => Either e a -> ExceptT e m a
except = ExceptT . pure

-- | Fails with an error.
throwE :: Monad m => e -> ExceptT e m a
throwE = except . Left

-- | Runs a handler if an action fails.
catchE :: Monad m => ExceptT e m a -> (e -> ExceptT f m a) -> ExceptT f m a
catchE (ExceptT action) handler = ExceptT (action >>= either (runExceptT . handler) (pure . Right))

-- | The error or the result.
runExcept :: Except e a -> Either e a
runExcept = runIdentity . runExceptT

-- | The inner action, which gives the error or the result.
runExceptT :: ExceptT e m a -> m (Either e a)
runExceptT (ExceptT action) = action

-- | Changes the error or the result.
mapExcept :: (Either e a -> Either f b) -> Except e a -> Except f b
mapExcept = mapExceptT . fmap

-- | Changes the inner action.
mapExceptT :: (m (Either e a) -> n (Either f b)) -> ExceptT e m a -> ExceptT f n b
mapExceptT f = ExceptT . f . runExceptT

-- | Changes the error.
withExcept :: (e -> f) -> Except e a -> Except f a
withExcept = withExceptT

-- | Changes the error.
withExceptT :: Functor m => (e -> f) -> ExceptT e m a -> ExceptT f m a
withExceptT f = mapExceptT (fmap (either (Left . f) Right))

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ExceptT e m) a b
liftCallCC callCC body = ExceptT (callCC (\escape -> runExceptT (body (ExceptT . escape . Right))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ExceptT e m) a
liftListen listen = mapExceptT (fmap (\(outcome, output) -> (, output) <$> outcome) . listen)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ExceptT e m) a
liftPass pass = mapExceptT (pass . fmap (\outcome -> (fst <$> outcome, either (const id) snd outcome)))

-- | 'catchE' with the handler first.
handleE :: Monad m => (e -> ExceptT f m a) -> ExceptT e m a -> ExceptT f m a
handleE = flip catchE

-- | The error or the result.
tryE :: Monad m => ExceptT e m a -> ExceptT e m (Either e a)
tryE = mapExceptT (fmap Right)

-- | Runs the second action after the first, however that ends.
finallyE :: Monad m => ExceptT e m a -> ExceptT e m () -> ExceptT e m a
finallyE action cleanUp = tryE action <* cleanUp >>= except
