-- The body of both Control.Monad.Trans.RWS.Lazy and .Strict, which differ only in the `triple` that they import.

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Contravariant (Contravariant (..))
import Data.Functor.Identity

-- | Actions of @m@ that also read an environment @r@, produce output @w@, and read and write a state @s@.
newtype RWST r w s m a = RWST {runRWST :: r -> s -> m (a, s, w)}

-- | Computations that read an environment @r@, produce output @w@, and read and write a state @s@.
type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f = mapRWST (fmap (triple (\result end output -> (f result, end, output))))

instance (Monoid w, Monad m) => Applicative (RWST r w s m) where
  pure result = writer (result, mempty)
  function <*> argument = function >>= (<$> argument)

instance (Monoid w, Monad m) => Monad (RWST r w s m) where
  action >>= next = RWST $ \environment start ->
    runRWST action environment start >>= triple (\result middle earlier ->
      runRWST (next result) environment middle >>= triple (\final end later -> pure (final, end, earlier <> later)))

instance (Monoid w, MonadPlus m) => Alternative (RWST r w s m) where
  empty = RWST (\_ _ -> mzero)
  first <|> second =
    RWST $ \environment start -> runRWST first environment start `mplus` runRWST second environment start

instance (Monoid w, MonadPlus m) => MonadPlus (RWST r w s m)

instance (Monoid w, MonadFail m) => MonadFail (RWST r w s m) where
  fail message = RWST (\_ _ -> fail message)

instance (Monoid w, MonadFix m) => MonadFix (RWST r w s m) where
  mfix f = RWST $ \environment start -> mfix (\ ~(result, _, _) -> runRWST (f result) environment start)

instance Contravariant m => Contravariant (RWST r w s m) where
  contramap f = mapRWST (contramap (\ ~(result, s, w) -> (f result, s, w)))

instance Monoid w => MonadTrans (RWST r w s) where
  lift action = RWST $ \_ current -> action >>= \result -> pure (result, current, mempty)

instance (Monoid w, MonadIO m) => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

-- | The computation that a function describes.
rws :: (r -> s -> (a, s, w)) -> RWS r w s a
rws step = RWST (\environment start -> Identity (step environment start))

-- | The result, the final state and the output.
runRWS :: RWS r w s a -> r -> s -> (a, s, w)
runRWS action environment start = runIdentity (runRWST action environment start)

-- | The result and the output.
evalRWS :: RWS r w s a -> r -> s -> (a, w)
evalRWS action environment start = case runRWS action environment start of (result, _, output) -> (result, output)

-- | The final state and the output.
execRWS :: RWS r w s a -> r -> s -> (s, w)
execRWS action environment start = case runRWS action environment start of (_, end, output) -> (end, output)

-- | The result and the output.
evalRWST :: Monad m => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action environment start = triple (\result _ output -> (result, output)) <$> runRWST action environment start

-- | The final state and the output.
execRWST :: Monad m => RWST r w s m a -> r -> s -> m (s, w)
execRWST action environment start = triple (const (,)) <$> runRWST action environment start

-- | Changes the result, the final state and the output.
mapRWS :: ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS = mapRWST . fmap

-- | Changes the inner action.
mapRWST :: (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = RWST (\environment start -> f (runRWST action environment start))

-- | Changes the environment and the state, and then runs the computation.
withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | Changes the environment and the state, and then runs the action.
withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f action = RWST (\environment start -> uncurry (runRWST action) (f environment start))

-- | The environment.
ask :: (Monoid w, Monad m) => RWST r w s m r
ask = asks id

-- | A function of the environment.
asks, reader :: (Monoid w, Monad m) => (r -> a) -> RWST r w s m a
asks f = RWST (\environment current -> pure (f environment, current, mempty))
reader = asks

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (runRWST action . f)

-- | The action with this result and output.
writer :: Monad m => (a, w) -> RWST r w s m a
writer (result, output) = RWST (\_ current -> pure (result, current, output))

-- | Produces output.
tell :: Monad m => w -> RWST r w s m ()
tell output = writer ((), output)

-- | Adds an action's output to its result.
listen :: Monad m => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: Monad m => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (triple (\result end output -> ((result, f output), end, output))))

-- | Changes an action's output by the function that the action gives.
pass :: Monad m => RWST r w s m (a, w -> w) -> RWST r w s m a
pass = mapRWST (fmap (triple (pair (\result edit end output -> (result, end, edit output)))))

-- | Changes an action's output.
censor :: Monad m => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = pass . fmap (, edit)

-- | The action that a function from a state to a result and a new state describes.
state :: (Monoid w, Monad m) => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ start -> pair (\result end -> pure (result, end, mempty)) (step start))

-- | The state.
get :: (Monoid w, Monad m) => RWST r w s m s
get = gets id

-- | A function of the state.
gets :: (Monoid w, Monad m) => (s -> a) -> RWST r w s m a
gets f = state (\current -> (f current, current))

-- | Replaces the state.
put :: (Monoid w, Monad m) => s -> RWST r w s m ()
put = modify . const

-- | Applies a function to the state.
modify :: (Monoid w, Monad m) => (s -> s) -> RWST r w s m ()
modify f = state (\old -> ((), f old))

-- | Lifts @callCC@ so that an escape restores the state, or (with a prime) keeps it.
liftCallCC, liftCallCC' :: Monoid w => CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC callCC body = RWST $ \environment start ->
  callCC (\escape -> runRWST (body (\result -> RWST (\_ _ -> escape (result, start, mempty)))) environment start)
liftCallCC' callCC body = RWST $ \environment start ->
  callCC (\escape -> runRWST (body (\result -> RWST (\_ now -> escape (result, now, mempty)))) environment start)

-- | Lifts @catchError@. The handler starts from the state that the action started from.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \environment start ->
  runRWST action environment start `catch` \failure -> runRWST (handler failure) environment start
