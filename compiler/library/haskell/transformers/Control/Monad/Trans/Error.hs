{-# LANGUAGE DerivingVia #-}

-- | The forerunner of "Control.Monad.Trans.Except", whose errors can be made from messages.
module Control.Monad.Trans.Error where

import Control.Applicative
import Control.Exception (IOException)
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Except (ExceptT (..), runExceptT)
import qualified Control.Monad.Trans.Except as Except
import Control.Monad.Trans.Internal.Wrapper
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))

-- | Errors that can stand for a 'fail' or an 'empty'. Define either method.
class Error e where
  -- | The error without a message.
  noMsg :: e
  noMsg = strMsg ""
  -- | The error with this message.
  strMsg :: String -> e
  strMsg _ = noMsg

-- | The elements of the lists that are errors.
class ErrorList a where
  listMsg :: String -> [a]

instance Error IOException where strMsg = userError
instance ErrorList a => Error [a] where strMsg = listMsg
instance ErrorList Char where listMsg = id

-- Through mtl, these two orphans give a choice to every parser over @Either String@.
instance Error e => Alternative (Either e) where
  empty = Left noMsg
  Left _ <|> second = second
  first <|> _ = first

instance Error e => MonadPlus (Either e)

-- | Actions of @m@ that may also fail with an error of type @e@.
newtype ErrorT e m a = ErrorT {runErrorT :: m (Either e a)}
  deriving stock (Functor, Foldable, Traversable)
  deriving (Applicative, Monad, MonadFix, MonadIO) via ExceptT e m

deriving via ExceptT e m instance (Eq e, Eq1 m) => Eq1 (ErrorT e m)
deriving via ExceptT e m instance (Ord e, Ord1 m) => Ord1 (ErrorT e m)
deriving via ExceptT e m instance Contravariant m => Contravariant (ErrorT e m)
instance (Show e, Show1 m) => Show1 (ErrorT e m) where liftShowsPrec = showsLayers "ErrorT" runErrorT
instance (Read e, Read1 m) => Read1 (ErrorT e m) where liftReadPrec = readLayers "ErrorT" ErrorT
instance (Read e, Read1 m, Read a) => Read (ErrorT e m a) where readsPrec = readsPrec1
instance (Eq e, Eq1 m, Eq a) => Eq (ErrorT e m a) where ErrorT first == ErrorT second = eq1 first second
instance (Ord e, Ord1 m, Ord a) => Ord (ErrorT e m a) where compare (ErrorT x) (ErrorT y) = compare1 x y

instance (Show e, Show1 m, Show a) => Show (ErrorT e m a) where
  showsPrec precedence = showsUnaryWith showsPrec1 "ErrorT" precedence . runErrorT

instance (Monad m, Error e) => Alternative (ErrorT e m) where
  empty = throwError noMsg
  first <|> second = first `catchError` const second

instance (Monad m, Error e) => MonadPlus (ErrorT e m)

instance (Monad m, Error e) => MonadFail (ErrorT e m) where
  fail = throwError . strMsg

instance MonadTrans (ErrorT e) where
  lift = ErrorT . runExceptT . lift

-- | Fails with an error.
throwError :: Monad m => e -> ErrorT e m a
throwError = ErrorT . pure . Left

-- | Runs a handler if an action fails.
catchError :: Monad m => ErrorT e m a -> (e -> ErrorT e m a) -> ErrorT e m a
catchError (ErrorT action) handler = ErrorT (action >>= either (runErrorT . handler) (pure . Right))

-- | Changes the inner action.
mapErrorT :: (m (Either e a) -> n (Either f b)) -> ErrorT e m a -> ErrorT f n b
mapErrorT f = ErrorT . f . runErrorT

-- | Lifts @callCC@.
liftCallCC :: CallCC m (Either e a) (Either e b) -> CallCC (ErrorT e m) a b
liftCallCC callCC body = ErrorT (callCC (\escape -> runErrorT (body (ErrorT . escape . Right))))

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (Either e a) -> Listen w (ErrorT e m) a
liftListen listen = mapErrorT (runExceptT . Except.liftListen listen . ExceptT)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (Either e a) -> Pass w (ErrorT e m) a
liftPass pass = mapErrorT (runExceptT . Except.liftPass pass . ExceptT)
