-- | Actions in continuation-passing style.
module Control.Monad.Trans.Cont where

import Control.Monad.IO.Class
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | Actions that are given the rest of a computation whose answer is an @m r@.
newtype ContT r m a = ContT {runContT :: (a -> m r) -> m r}

-- | Computations that are given the rest of a computation whose answer is an @r@.
type Cont r = ContT r Identity

instance Functor (ContT r m) where
  fmap f = withContT (. f)

instance Applicative (ContT r m) where
  pure result = ContT (\rest -> rest result)
  function <*> argument = function >>= (<$> argument)
  first *> second = first >>= \_ -> second

instance Monad (ContT r m) where
  action >>= next = ContT $ \rest -> runContT action (\result -> runContT (next result) rest)

instance MonadFail m => MonadFail (ContT r m) where
  fail message = ContT (const (fail message))

instance MonadTrans (ContT r) where
  lift action = ContT (action >>=)

instance MonadIO m => MonadIO (ContT r m) where
  liftIO = lift . liftIO

-- | The computation that a function of the continuation describes.
cont :: ((a -> r) -> r) -> Cont r a
cont f = ContT (\rest -> Identity (f (runIdentity . rest)))

-- | The answer with this continuation.
runCont :: Cont r a -> (a -> r) -> r
runCont action rest = runIdentity (runContT action (Identity . rest))

-- | The answer with the continuation that does nothing.
evalCont :: Cont r r -> r
evalCont action = runCont action id

-- | The answer with the continuation that does nothing.
evalContT :: Monad m => ContT r m r -> m r
evalContT action = runContT action pure

-- | Changes the answer.
mapCont :: (r -> r) -> Cont r a -> Cont r a
mapCont = mapContT . fmap

-- | Changes the answer.
mapContT :: (m r -> m r) -> ContT r m a -> ContT r m a
mapContT f action = ContT (f . runContT action)

-- | Changes the continuation.
withCont :: ((b -> r) -> a -> r) -> Cont r a -> Cont r b
withCont f action = cont (runCont action . f)

-- | Changes the continuation.
withContT :: ((b -> m r) -> a -> m r) -> ContT r m a -> ContT r m b
withContT f action = ContT (runContT action . f)

-- | Gives an action a way to escape with a result.
callCC :: ((a -> ContT r m b) -> ContT r m a) -> ContT r m a
callCC body = ContT $ \rest -> runContT (body (\result -> ContT (\_ -> rest result))) rest

-- | Delimits the continuations that 'shift' captures.
reset :: Cont r r -> Cont q r
reset = resetT

-- | Delimits the continuations that 'shiftT' captures.
resetT :: Monad m => ContT r m r -> ContT q m r
resetT = lift . evalContT

-- | Captures the continuation up to the nearest 'reset'.
shift :: ((a -> r) -> Cont r r) -> Cont r a
shift body = cont (evalCont . body)

-- | Captures the continuation up to the nearest 'resetT'.
shiftT :: Monad m => ((a -> m r) -> ContT r m r) -> ContT r m a
shiftT body = ContT (evalContT . body)

-- | Lifts @local@, given @ask@. The continuation runs in the original environment.
liftLocal :: Monad m => m e -> ((e -> e) -> m r -> m r) -> (e -> e) -> ContT r m a -> ContT r m a
liftLocal ask local f action = ContT $ \rest ->
  ask >>= \original -> local f (runContT action (local (const original) . rest))
