-- | Actions that add to an output, and can read what has been added so far.
module Control.Monad.Trans.Accum where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.Reader (ReaderT (..))
import Control.Monad.Trans.State.Lazy (StateT (..))
import qualified Control.Monad.Trans.State.Lazy as State
import Control.Monad.Trans.Writer.Lazy (WriterT (..))
import Data.Functor.Identity

-- | Actions of @m@ that are given the output so far, and give their own addition to it.
newtype AccumT w m a = AccumT (w -> m (a, w))

-- | Computations that accumulate in a monoid @w@.
type Accum w = AccumT w Identity

instance Functor m => Functor (AccumT w m) where
  fmap f = mapAccumT (fmap (\ ~(result, added) -> (f result, added)))

instance (Monoid w, Monad m) => Applicative (AccumT w m) where
  pure result = accum (const (result, mempty))
  (<*>) = ap

instance (Monoid w, Monad m) => Monad (AccumT w m) where
  action >>= next = AccumT $ \start -> do
    ~(result, earlier) <- runAccumT action start
    ~(final, later) <- runAccumT (next result) (start <> earlier)
    pure (final, earlier <> later)

instance (Monoid w, MonadPlus m) => Alternative (AccumT w m) where
  empty = AccumT (const mzero)
  AccumT first <|> AccumT second = AccumT (liftA2 mplus first second)

instance (Monoid w, MonadPlus m) => MonadPlus (AccumT w m)

instance (Monoid w, MonadFail m) => MonadFail (AccumT w m) where
  fail = AccumT . const . fail

instance (Monoid w, MonadFix m) => MonadFix (AccumT w m) where
  mfix f = AccumT $ \start -> mfix (\outcome -> runAccumT (f (fst outcome)) start)

instance Monoid w => MonadTrans (AccumT w) where
  lift = writerToAccumT . lift

instance (Monoid w, MonadIO m) => MonadIO (AccumT w m) where
  liftIO = lift . liftIO

-- | The action that a function from the output so far to a result and an addition describes.
accum :: Monad m => (w -> (a, w)) -> AccumT w m a
accum step = AccumT (pure . step)

-- | The output so far.
look :: (Monoid w, Monad m) => AccumT w m w
look = looks id

-- | A function of the output so far.
looks :: (Monoid w, Monad m) => (w -> a) -> AccumT w m a
looks f = accum (\current -> (f current, mempty))

-- | Adds to the output.
add :: Monad m => w -> AccumT w m ()
add output = accum (const ((), output))

-- | The result, and what was added to this initial output.
runAccum :: Accum w a -> w -> (a, w)
runAccum action = runIdentity . runAccumT action

-- | The result alone.
evalAccum :: Monoid w => Accum w a -> w -> a
evalAccum action = fst . runAccum action

-- | The addition alone.
execAccum :: Accum w a -> w -> w
execAccum action = snd . runAccum action

-- | The result, and what was added to this initial output.
runAccumT :: AccumT w m a -> w -> m (a, w)
runAccumT (AccumT step) = step

-- | The result alone.
evalAccumT :: (Monad m, Monoid w) => AccumT w m a -> w -> m a
evalAccumT action = fmap fst . runAccumT action

-- | The addition alone.
execAccumT :: Monad m => AccumT w m a -> w -> m w
execAccumT action = fmap snd . runAccumT action

-- | Changes the result and the addition.
mapAccum :: ((a, w) -> (b, w)) -> Accum w a -> Accum w b
mapAccum = mapAccumT . fmap

-- | Changes the inner action.
mapAccumT :: (m (a, w) -> n (b, w)) -> AccumT w m a -> AccumT w n b
mapAccumT f action = AccumT (f . runAccumT action)

-- | Takes the output so far for the environment.
readerToAccumT :: (Functor m, Monoid w) => ReaderT w m a -> AccumT w m a
readerToAccumT action = AccumT (fmap (, mempty) . runReaderT action)

-- | Adds an action's output.
writerToAccumT :: WriterT w m a -> AccumT w m a
writerToAccumT = AccumT . const . runWriterT

-- | Keeps the output so far as a state.
accumToStateT :: (Functor m, Monoid s) => AccumT s m a -> StateT s m a
accumToStateT action = StateT $ \start -> (\ ~(result, added) -> (result, start <> added)) <$> runAccumT action start

-- | Lifts @callCC@ as for a state.
liftCallCC, liftCallCC' :: CallCC m (a, w) (b, w) -> CallCC (AccumT w m) a b
liftCallCC callCC body = AccumT $ \start ->
  callCC (\escape -> runAccumT (body (\result -> AccumT (\_ -> escape (result, start)))) start)
liftCallCC' callCC body = AccumT $ \start ->
  callCC (\escape -> runAccumT (body (\result -> AccumT (escape . (result,)))) start)

-- | Lifts @catchError@. What an action that fails has added is lost.
liftCatch :: Catch e m (a, w) -> Catch e (AccumT w m) a
liftCatch catch action handler = AccumT $ \start ->
  runAccumT action start `catch` \failure -> runAccumT (handler failure) start

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (AccumT s m) a
liftListen listen = AccumT . runStateT . State.liftListen listen . StateT . runAccumT

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (AccumT s m) a
liftPass pass = AccumT . runStateT . State.liftPass pass . StateT . runAccumT
