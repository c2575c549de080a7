-- | Semaphores in transactions. They are not fair.
module Control.Concurrent.STM.TSem (TSem, newTSem, waitTSem, signalTSem, signalTSemN) where

import Control.Concurrent.STM.TVar
import Control.Monad.STM
import Numeric.Natural

newtype TSem = TSem (TVar Integer)
  deriving Eq

-- | The number of units may be negative.
newTSem :: Integer -> STM TSem
newTSem !units = TSem <$> newTVar units

-- | Takes a unit, and retries while there is none; and gives one back.
waitTSem, signalTSem :: TSem -> STM ()
waitTSem (TSem free) = readTVar free >>= check . (> 0) >> modifyTVar' free pred
signalTSem = signalTSemN 1

signalTSemN :: Natural -> TSem -> STM ()
signalTSemN units (TSem free) = modifyTVar' free (+ toInteger units)
