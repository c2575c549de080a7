-- | Transactions.
module Control.Monad.STM (STM, atomically, retry, orElse, check, throwSTM, catchSTM) where

import Base.Thread.STM
import Control.Monad.Fix

-- | Retries unless the condition holds.
check :: Bool -> STM ()
{-# INLINE check #-}
check condition = if condition then pure () else retry

instance MonadFix STM where
  mfix f = STM (mfix (\result -> case f result of STM action -> action))
