-- | Semaphores from which a thread takes any number of units at once.
module Control.Concurrent.QSemN (QSemN, newQSemN, waitQSemN, signalQSemN) where

import Base.Mask
import Base.Primitive
import Base.Thread.Ring
import Base.Thread.Scheduler

-- | The free units, and the threads that wait, each with the number that it wants.
data QSemN = QSemN !(Ref Int) !Queue

newQSemN :: Int -> IO QSemN
newQSemN units
  | units < 0 = fail "newQSemN: Initial quantity must be non-negative"
  | otherwise = QSemN <$> refNew units <*> newQueue

-- | Takes units. If there are too few it waits, behind those who are waiting already.
waitQSemN :: QSemN -> Int -> IO ()
waitQSemN semaphore@(QSemN free waiting) !wanted = do
  closeGate
  units <- refRead free
  if wanted <= units
    then (refWrite free $! units - wanted) >> openGate
    else waitIn OnMVar waiting wanted (waitQSemN semaphore wanted)

-- | Gives units back, and wakes those for whom they suffice, in their order.
signalQSemN :: QSemN -> Int -> IO ()
signalQSemN (QSemN free waiting) !returned = atomic (refRead free >>= \units -> grant (units + returned))
  where
    grant !units = front waiting >>= \first -> case first of
      Nothing -> refWrite free units
      Just thread -> peekParcel thread >>= \wanted ->
        if wanted <= units then serve waiting thread () >> grant (units - wanted) else refWrite free units
