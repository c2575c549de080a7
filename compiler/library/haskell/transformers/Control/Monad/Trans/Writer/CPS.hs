{-# LANGUAGE DerivingStrategies #-}

-- | Actions that produce output in constant space, by carrying it along as an evaluated state.
module Control.Monad.Trans.Writer.CPS
  ( WriterT, writerT, runWriterT, execWriterT, mapWriterT, Writer, writer, runWriter, execWriter, mapWriter
  , tell, listen, listens, pass, censor, liftCallCC, liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Control.Monad.Trans.State.Strict (StateT (..))
import qualified Control.Monad.Trans.State.Strict as State
import Data.Functor.Identity

-- | Actions of @m@ that also produce output in a monoid @w@.
newtype WriterT w m a = WriterT {carried :: StateT w m a}
  deriving newtype (Functor, Applicative, Monad, Alternative, MonadPlus, MonadFail, MonadFix, MonadIO)

-- | Computations that produce output in a monoid @w@.
type Writer w = WriterT w Identity

instance MonadTrans (WriterT w) where
  lift = WriterT . lift

-- | The action with the result and the output of an inner one.
writerT :: (Functor m, Monoid w) => m (a, w) -> WriterT w m a
writerT action =
  WriterT $ StateT $ \earlier -> (\(result, output) -> let !total = earlier <> output in (result, total)) <$> action

-- | The action with this result and output.
writer :: (Monoid w, Monad m) => (a, w) -> WriterT w m a
writer (result, output) = WriterT $ StateT $ \earlier -> let !total = earlier <> output in pure (result, total)

-- | Produces output.
tell :: (Monoid w, Monad m) => w -> WriterT w m ()
tell output = writer ((), output)

-- | Adds an action's output to its result.
listen :: (Monoid w, Monad m) => WriterT w m a -> WriterT w m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: (Monoid w, Monad m) => (w -> b) -> WriterT w m a -> WriterT w m (a, b)
listens f = mapWriterT (fmap (\(result, output) -> ((result, f output), output)))

-- | Changes an action's output by the function that the action gives.
pass :: (Monoid w, Monoid v, Monad m) => WriterT w m (a, w -> v) -> WriterT v m a
pass = mapWriterT (fmap (\((result, edit), output) -> (result, edit output)))

-- | Changes an action's output.
censor :: (Monoid w, Monad m) => (w -> w) -> WriterT w m a -> WriterT w m a
censor edit = mapWriterT (fmap (fmap edit))

-- | The result and the output.
runWriter :: Monoid w => Writer w a -> (a, w)
runWriter = runIdentity . runWriterT

-- | The output alone.
execWriter :: Monoid w => Writer w a -> w
execWriter = snd . runWriter

-- | The result and the output.
runWriterT :: Monoid w => WriterT w m a -> m (a, w)
runWriterT action = runStateT (carried action) mempty

-- | The output alone.
execWriterT :: (Monad m, Monoid w) => WriterT w m a -> m w
execWriterT action = State.execStateT (carried action) mempty

-- | Changes the result and the output.
mapWriter :: (Monoid w, Monoid v) => ((a, w) -> (b, v)) -> Writer w a -> Writer v b
mapWriter = mapWriterT . fmap

-- | Changes the inner action.
mapWriterT :: (Monad n, Monoid w, Monoid v) => (m (a, w) -> n (b, v)) -> WriterT w m a -> WriterT v n b
mapWriterT f action = lift (f (runWriterT action)) >>= writer

-- | Lifts @callCC@. An escape drops the output since the call.
liftCallCC :: CallCC m (a, w) (b, w) -> CallCC (WriterT w m) a b
liftCallCC callCC body = WriterT (State.liftCallCC callCC (\escape -> carried (body (WriterT . escape))))

-- | Lifts @catchError@. The output of an action that fails is lost.
liftCatch :: Catch e m (a, w) -> Catch e (WriterT w m) a
liftCatch catch action handler = WriterT (State.liftCatch catch (carried action) (carried . handler))
