-- The body of both Control.Monad.Trans.State.Lazy and .Strict, which differ only in the `pair` that they import.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | Actions of @m@ that also read and write a state of type @s@.
newtype StateT s m a = StateT {runStateT :: s -> m (a, s)}

-- | Computations that read and write a state of type @s@.
type State s = StateT s Identity

instance Functor m => Functor (StateT s m) where
  fmap f action = StateT $ \start -> pair (\result end -> (f result, end)) <$> runStateT action start

instance Monad m => Applicative (StateT s m) where
  pure result = state (result,)
  function <*> argument = function >>= \f -> argument >>= \x -> pure (f x)
  first *> second = first >>= \_ -> second

instance Monad m => Monad (StateT s m) where
  action >>= next =
    StateT $ \start -> runStateT action start >>= pair (\result middle -> runStateT (next result) middle)

instance MonadPlus m => Alternative (StateT s m) where
  empty = StateT (const mzero)
  first <|> second = StateT $ \start -> runStateT first start `mplus` runStateT second start

instance MonadPlus m => MonadPlus (StateT s m)

instance MonadFail m => MonadFail (StateT s m) where
  fail message = StateT (const (fail message))

instance MonadFix m => MonadFix (StateT s m) where
  mfix f = StateT $ \start -> mfix (\outcome -> runStateT (f (fst outcome)) start)

instance Contravariant m => Contravariant (StateT s m) where
  contramap f = mapStateT (contramap (\outcome -> (f (fst outcome), snd outcome)))

instance MonadTrans (StateT s) where
  lift action = StateT $ \current -> action >>= \result -> pure (result, current)

instance MonadIO m => MonadIO (StateT s m) where
  liftIO = lift . liftIO

-- | The action that a function from a state to a result and a new state describes.
state :: Monad m => (s -> (a, s)) -> StateT s m a
state step = StateT $ \start -> pure (step start)

-- | The state.
get :: Monad m => StateT s m s
get = state (\current -> (current, current))

-- | A function of the state.
gets :: Monad m => (s -> a) -> StateT s m a
gets f = state (\current -> (f current, current))

-- | Replaces the state.
put :: Monad m => s -> StateT s m ()
put new = state (const ((), new))

-- | Applies a function to the state, lazily or evaluating the result.
modify, modify' :: Monad m => (s -> s) -> StateT s m ()
modify f = state (\old -> ((), f old))
modify' f = get >>= \old -> put $! f old

-- | The result and the final state.
runState :: State s a -> s -> (a, s)
runState action start = runIdentity (runStateT action start)

-- | The result alone.
evalState :: State s a -> s -> a
evalState action start = fst (runState action start)

-- | The final state alone.
execState :: State s a -> s -> s
execState action start = snd (runState action start)

-- | The result alone.
evalStateT :: Monad m => StateT s m a -> s -> m a
evalStateT action start = runStateT action start >>= pair (\result _ -> pure result)

-- | The final state alone.
execStateT :: Monad m => StateT s m a -> s -> m s
execStateT action start = runStateT action start >>= pair (\_ end -> pure end)

-- | Changes the result and the final state.
mapState :: ((a, s) -> (b, s)) -> State s a -> State s b
mapState = mapStateT . fmap

-- | Changes the inner action.
mapStateT :: (m (a, s) -> n (b, s)) -> StateT s m a -> StateT s n b
mapStateT f action = StateT (f . runStateT action)

-- | Changes the state, and then runs the computation.
withState :: (s -> s) -> State s a -> State s a
withState = withStateT

-- | Changes the state, and then runs the action.
withStateT :: (s -> s) -> StateT s m a -> StateT s m a
withStateT f action = StateT (runStateT action . f)

-- | Lifts @callCC@ so that an escape restores the state, or (with a prime) keeps it.
liftCallCC, liftCallCC' :: CallCC m (a, s) (b, s) -> CallCC (StateT s m) a b
liftCallCC callCC body = StateT $ \start ->
  callCC (\escape -> runStateT (body (\result -> StateT (\_ -> escape (result, start)))) start)
liftCallCC' callCC body = StateT $ \start ->
  callCC (\escape -> runStateT (body (\result -> StateT (\current -> escape (result, current)))) start)

-- | Lifts @catchError@. The handler starts from the state that the action started from.
liftCatch :: Catch e m (a, s) -> Catch e (StateT s m) a
liftCatch catch action handler = StateT $ \start ->
  runStateT action start `catch` \failure -> runStateT (handler failure) start

-- | Lifts @listen@.
liftListen :: Monad m => Listen w m (a, s) -> Listen w (StateT s m) a
liftListen listen = mapStateT (fmap (pair (pair (\result end output -> ((result, output), end)))) . listen)

-- | Lifts @pass@.
liftPass :: Monad m => Pass w m (a, s) -> Pass w (StateT s m) a
liftPass pass = mapStateT (pass . fmap (pair (pair (\result edit end -> ((result, end), edit)))))
