-- | Actions with an environment, output and a state, which carry the output along evaluated, in constant space.
module Control.Monad.Trans.RWS.CPS
  ( RWST, rwsT, runRWST, evalRWST, execRWST, mapRWST, withRWST, RWS, rws, runRWS, evalRWS, execRWS, mapRWS, withRWS
  , reader, ask, local, asks, writer, tell, listen, listens, pass, censor, state, get, put, modify, gets
  , liftCallCC, liftCallCC', liftCatch
  ) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.IO.Class
import Control.Monad.Signatures
import Control.Monad.Trans.Class
import Data.Functor.Identity

-- | Actions of @m@ that also read an environment @r@, produce output @w@, and read and write a state @s@.
newtype RWST r w s m a = RWST {continue :: r -> s -> w -> m (a, s, w)}

-- | Computations that read an environment @r@, produce output @w@, and read and write a state @s@.
type RWS r w s = RWST r w s Identity

instance Functor m => Functor (RWST r w s m) where
  fmap f action = RWST $ \environment start earlier ->
    (\(result, end, output) -> (f result, end, output)) <$> continue action environment start earlier

instance Monad m => Applicative (RWST r w s m) where
  pure result = state (result,)
  (<*>) = ap
  first *> second = first >>= \_ -> second

instance Monad m => Monad (RWST r w s m) where
  action >>= next = RWST $ \environment start earlier ->
    continue action environment start earlier >>= \(result, middle, output) ->
      continue (next result) environment middle output

instance MonadPlus m => Alternative (RWST r w s m) where
  empty = lift mzero
  first <|> second = liftCatch (\action handler -> action `mplus` handler ()) first (const second)

instance MonadPlus m => MonadPlus (RWST r w s m)

instance MonadFail m => MonadFail (RWST r w s m) where
  fail = lift . fail

instance MonadFix m => MonadFix (RWST r w s m) where
  mfix f = RWST $ \environment start earlier ->
    mfix (\ ~(result, _, _) -> continue (f result) environment start earlier)

instance MonadTrans (RWST r w s) where
  lift action = RWST $ \_ current output -> action >>= \result -> pure (result, current, output)

instance MonadIO m => MonadIO (RWST r w s m) where
  liftIO = lift . liftIO

-- | The action that a function describes.
rwsT :: (Functor m, Monoid w) => (r -> s -> m (a, s, w)) -> RWST r w s m a
rwsT step = RWST $ \environment start earlier ->
  (\(result, end, output) -> let !total = earlier <> output in (result, end, total)) <$> step environment start

-- | The computation that a function describes.
rws :: Monoid w => (r -> s -> (a, s, w)) -> RWS r w s a
rws step = rwsT (\environment -> Identity . step environment)

-- | The result, the final state and the output.
runRWST :: Monoid w => RWST r w s m a -> r -> s -> m (a, s, w)
runRWST action environment start = continue action environment start mempty

-- | The result and the output.
evalRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (a, w)
evalRWST action environment = fmap (\(result, _, output) -> (result, output)) . runRWST action environment

-- | The final state and the output.
execRWST :: (Monad m, Monoid w) => RWST r w s m a -> r -> s -> m (s, w)
execRWST action environment = fmap (\(_, end, output) -> (end, output)) . runRWST action environment

-- | The result, the final state and the output.
runRWS :: Monoid w => RWS r w s a -> r -> s -> (a, s, w)
runRWS action environment = runIdentity . runRWST action environment

-- | The result and the output.
evalRWS :: Monoid w => RWS r w s a -> r -> s -> (a, w)
evalRWS action environment = runIdentity . evalRWST action environment

-- | The final state and the output.
execRWS :: Monoid w => RWS r w s a -> r -> s -> (s, w)
execRWS action environment = runIdentity . execRWST action environment

-- | Changes the result, the final state and the output.
mapRWS :: (Monoid w, Monoid v) => ((a, s, w) -> (b, s, v)) -> RWS r w s a -> RWS r v s b
mapRWS = mapRWST . fmap

-- | Changes the inner action.
mapRWST :: (Monad n, Monoid w, Monoid v) => (m (a, s, w) -> n (b, s, v)) -> RWST r w s m a -> RWST r v s n b
mapRWST f action = rwsT (\environment -> f . runRWST action environment)

-- | Changes the environment and the state, and then runs the computation.
withRWS :: (q -> s -> (r, s)) -> RWS r w s a -> RWS q w s a
withRWS = withRWST

-- | Changes the environment and the state, and then runs the action.
withRWST :: (q -> s -> (r, s)) -> RWST r w s m a -> RWST q w s m a
withRWST f action = RWST (\environment -> uncurry (continue action) . f environment)

-- | The environment.
ask :: Monad m => RWST r w s m r
ask = asks id

-- | A function of the environment.
asks, reader :: Monad m => (r -> a) -> RWST r w s m a
asks f = RWST (\environment current output -> pure (f environment, current, output))
reader = asks

-- | Runs an action in a changed environment.
local :: (r -> r) -> RWST r w s m a -> RWST r w s m a
local f action = RWST (continue action . f)

-- | The action with this result and output.
writer :: (Monoid w, Monad m) => (a, w) -> RWST r w s m a
writer (result, output) = RWST (\_ current earlier -> let !total = earlier <> output in pure (result, current, total))

-- | Produces output.
tell :: (Monoid w, Monad m) => w -> RWST r w s m ()
tell output = writer ((), output)

-- | Adds an action's output to its result.
listen :: (Monoid w, Monad m) => RWST r w s m a -> RWST r w s m (a, w)
listen = listens id

-- | Adds a function of an action's output to its result.
listens :: (Monoid w, Monad m) => (w -> b) -> RWST r w s m a -> RWST r w s m (a, b)
listens f = mapRWST (fmap (\(result, end, output) -> ((result, f output), end, output)))

-- | Changes an action's output by the function that the action gives.
pass :: (Monoid w, Monoid v, Monad m) => RWST r w s m (a, w -> v) -> RWST r v s m a
pass = mapRWST (fmap (\((result, edit), end, output) -> (result, end, edit output)))

-- | Changes an action's output.
censor :: (Monoid w, Monad m) => (w -> w) -> RWST r w s m a -> RWST r w s m a
censor edit = pass . fmap (, edit)

-- | The action that a function from a state to a result and a new state describes.
state :: Monad m => (s -> (a, s)) -> RWST r w s m a
state step = RWST (\_ start output -> case step start of (result, end) -> pure (result, end, output))

-- | The state.
get :: Monad m => RWST r w s m s
get = gets id

-- | A function of the state.
gets :: Monad m => (s -> a) -> RWST r w s m a
gets f = state (\current -> (f current, current))

-- | Replaces the state.
put :: Monad m => s -> RWST r w s m ()
put = modify . const

-- | Applies a function to the state.
modify :: Monad m => (s -> s) -> RWST r w s m ()
modify f = state (\old -> ((), f old))

-- | Lifts @callCC@ so that an escape restores the state, or (with a prime) keeps it. The output since the call is lost.
liftCallCC, liftCallCC' :: CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftCallCC = liftEscape const
liftCallCC' = liftEscape (const id)

liftEscape :: (s -> s -> s) -> CallCC m (a, s, w) (b, s, w) -> CallCC (RWST r w s m) a b
liftEscape keep callCC body = RWST $ \environment start earlier -> callCC $ \escape ->
  continue (body (\result -> RWST (\_ now _ -> escape (result, keep start now, earlier)))) environment start earlier

-- | Lifts @catchError@. The handler starts from the state and the output that the action started from.
liftCatch :: Catch e m (a, s, w) -> Catch e (RWST r w s m) a
liftCatch catch action handler = RWST $ \environment start earlier ->
  let run attempt = continue attempt environment start earlier in run action `catch` (run . handler)
