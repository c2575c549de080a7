-- | Mutable state whose operations run only when a result depends on them.
module Control.Monad.ST.Lazy (ST, RealWorld, runST, fixST, strictToLazyST, lazyToStrictST, stToIO) where

import Base.Exception (evaluate)
import Base.Primitive (unsafePerformIO)
import Base.ST (RealWorld)
import qualified Base.ST as Strict
import Base.Types (Type)
import Control.Monad
import Control.Monad.Fix

-- | A computation in the thread @s@. Evaluating a 'Past' runs every operation before it.
newtype ST (s :: Type) a = ST { step :: Past -> (a, Past) }

data Past = Past

instance Functor (ST s) where
  fmap = liftM

instance Applicative (ST s) where
  pure x = ST (\past -> (x, past))
  (<*>) = ap

instance Monad (ST s) where
  first >>= next = ST (\past -> let (x, later) = step first past in step (next x) later)

instance MonadFail (ST s) where
  fail = error

instance MonadFix (ST s) where
  mfix = fixST

-- | The result of a computation whose state nothing else can reach.
runST :: (forall s. ST s a) -> a
{-# NOINLINE runST #-}
runST computation = fst (step computation Past)

-- | Gives a computation, lazily, its own result.
fixST :: (a -> ST s a) -> ST s a
fixST f = ST (\past -> let outcome = step (f (fst outcome)) past in outcome)

-- | Runs a strict computation when its result or the state after it is needed.
strictToLazyST :: Strict.ST s a -> ST s a
{-# NOINLINE strictToLazyST #-}
strictToLazyST computation = ST $ \past -> unsafePerformIO $ do
  done <- evaluate past
  x <- Strict.unsafeSTToIO computation
  pure (x, done)

-- | Runs all of a lazy computation.
lazyToStrictST :: ST s a -> Strict.ST s a
lazyToStrictST computation = Strict.unsafeIOToST $ do
  now <- evaluate Past
  (x, later) <- evaluate (step computation now)
  x <$ evaluate later

-- | Runs a computation in 'IO'.
stToIO :: ST RealWorld a -> IO a
stToIO = Strict.stToIO . lazyToStrictST
