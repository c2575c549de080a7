{-# LANGUAGE DerivingVia #-}

-- | Exceptions without 'IO'.
module Control.Monad.Catch.Pure (CatchT (..), Catch, runCatch, mapCatchT, module Control.Monad.Catch) where

import Control.Applicative
import Control.Monad.Catch
import Control.Monad.Except
import Control.Monad.RWS.Class
import Data.Functor.Identity

-- | Adds exceptions to a monad. It catches only those of its own 'throwM', and none of the monad's.
newtype CatchT m a = CatchT { runCatchT :: m (Either SomeException a) }

-- | Pure computations with exceptions.
type Catch = CatchT Identity

-- | The exception or the result.
runCatch :: Catch a -> Either SomeException a
runCatch = runIdentity . runCatchT

-- | Changes the inner computation.
mapCatchT :: (m (Either SomeException a) -> n (Either SomeException b)) -> CatchT m a -> CatchT n b
mapCatchT f = CatchT . f . runCatchT

deriving via ExceptT SomeException m instance Monad m => Functor (CatchT m)
deriving via ExceptT SomeException m instance Monad m => Applicative (CatchT m)
deriving via ExceptT SomeException m instance Monad m => Monad (CatchT m)
deriving via ExceptT SomeException m instance MonadFix m => MonadFix (CatchT m)
deriving via ExceptT SomeException m instance MonadIO m => MonadIO (CatchT m)
deriving via ExceptT SomeException m instance MonadState s m => MonadState s (CatchT m)
deriving via ExceptT SomeException m instance MonadReader r m => MonadReader r (CatchT m)
deriving via ExceptT SomeException m instance MonadWriter w m => MonadWriter w (CatchT m)

instance MonadRWS r w s m => MonadRWS r w s (CatchT m)
instance MonadTrans CatchT where lift = CatchT . fmap Right
instance Foldable m => Foldable (CatchT m) where foldMap f = foldMap (foldMap f) . runCatchT

instance (Monad m, Traversable m) => Traversable (CatchT m) where
  traverse f = fmap CatchT . traverse (traverse f) . runCatchT

instance Monad m => MonadFail (CatchT m) where fail = throwM . userError
instance Monad m => Alternative (CatchT m) where { empty = fail ""; one <|> other = one `catchAll` const other }
instance Monad m => MonadPlus (CatchT m)
instance Monad m => MonadThrow (CatchT m) where throwM = CatchT . pure . throwM

instance Monad m => MonadCatch (CatchT m) where
  catch action handler = CatchT $ runCatchT action >>= \outcome -> case outcome of
    Left thrown | Just wanted <- fromException thrown -> runCatchT (handler wanted)
    _ -> pure outcome

instance Monad m => MonadMask (CatchT m) where
  mask action = action id
  uninterruptibleMask action = action id
  generalBracket acquire release use = acquire >>= \resource -> do
    outcome <- try (use resource)
    released <- release resource (either ExitCaseException ExitCaseSuccess outcome)
    either throwM (\result -> pure (result, released)) outcome
