-- | Variables that transactions share.
module Control.Concurrent.STM.TVar
  ( TVar, newTVar, newTVarIO, readTVar, readTVarIO, writeTVar, modifyTVar, modifyTVar', stateTVar, swapTVar
  , registerDelay, mkWeakTVar
  ) where

import Base.Thread.STM
import Base.Weak
import Base.Conc (registerDelay)

-- | Applies a function to the value, lazily or at once.
modifyTVar, modifyTVar' :: TVar a -> (a -> a) -> STM ()
{-# INLINE modifyTVar #-}
modifyTVar variable f = readTVar variable >>= \old -> writeTVar variable (f old)
{-# INLINE modifyTVar' #-}
modifyTVar' variable f = readTVar variable >>= \old -> writeTVar variable $! f old

-- | Replaces the value by the second component, and gives the first.
stateTVar :: TVar s -> (s -> (a, s)) -> STM a
stateTVar variable step = do
  outcome <- step <$> readTVar variable
  fst outcome <$ writeTVar variable (snd outcome)

-- | Writes a value, and gives the old one.
swapTVar :: TVar a -> a -> STM a
swapTVar variable new = readTVar variable <* writeTVar variable new

-- | A weak reference to the variable, with a finalizer.
mkWeakTVar :: TVar a -> IO () -> IO (Weak (TVar a))
mkWeakTVar variable@(TVar cell _) finalizer = mkWeak cell variable (Just finalizer)
