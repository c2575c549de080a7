-- | Starting threads and throwing to them, and the listener that makes them take turns.
--
-- Only a program that can reach 'share' has its instructions counted for turns.
module Base.Thread
  ( ThreadId (..), myThreadId, forkIO, forkAfter, throwTo, killThread, yield, threadDelay, performGC, share
  ) where

import Base.Async
import Base.Exception
import Base.Mask
import Base.Os (deadlineAfter)
import Base.Primitive
import Base.Thread.Primitive
import Base.Thread.Registry
import Base.Thread.Ring
import Base.Thread.Scheduler

-- | A thread. Whoever holds this can throw to it, so it is not deadlocked.
newtype ThreadId = ThreadId Thread

instance Eq ThreadId where
  ThreadId one == ThreadId other = isSameThread one other

instance Ord ThreadId where
  compare (ThreadId one) (ThreadId other) = compare (number one) (number other)

instance Show ThreadId where
  showsPrec _ (ThreadId thread) = showString "ThreadId " . shows (number thread)

myThreadId :: IO ThreadId
myThreadId = ThreadId <$> refRead current

data Sharing = Sharing
  { isSeeded :: !Bool
    -- | The number of threads at which to look for lost ones, so that they do not pile up.
  , crowd :: !(Ref Int)
  }

leastCrowd :: Int
leastCrowd = 4096

-- | Needing this starts the turns.
--
-- A thread may be switched out while it evaluates a thunk, and code behind the gate cannot wait for that. Without
-- optimization even a method is a thunk at first. So all that both sides of the gate use is evaluated here.
sharing :: Sharing
{-# NOINLINE sharing #-}
sharing = unsafePerformIO $ do
  _ <- prepare >> refRead held >> atomic (pure ())
  closeGate >> whenGateOpens endTurn >> openGate
  _ <- evaluate (and arithmetic) >> evaluate (length (maybe [] pure (Just ())))
  limit <- refNew leastCrowd
  threadListen listener masking
  seeded <- threadTurn
  pure $! Sharing seeded limit
  where
    arithmetic =
      [ unmasked + maskedInterruptible * 2 - 1 == 1, negate unwinding < 0, maskedUninterruptible <= leastCrowd
      , otherwise && not False || True, max unmasked 1 >= 1
      ]

-- | Closes the gate, and starts the turns if they have not started.
share :: IO ()
{-# INLINE share #-}
share = sharing `seq` closeGate

listener :: Int -> thunk -> IO ()
listener event thunk = case event of
  3 -> closeGate >> threadTurn >> waitForWorld OnWorld (-1) (pure ())
  4 -> refRead gate >>= \state -> case state of
    Open -> closeGate >> waitIn OnThunk stalled thunk (pure ())
    _ -> openGate >> throwIO NonTermination
  _ -> threadTurn >> whenGateOpens endTurn

-- | A transaction may go on for more turns each time that it has had to step aside, so it ends in the end.
endTurn :: IO ()
endTurn = refRead masking >>= \mask' -> if mask' == unwinding then pure () else do
  closeGate
  lookAround
  refRead transaction >>= \state -> case state of
    Inside turns patience protocol | turns < patience -> do
      refWrite transaction $! Inside (turns + 1) patience protocol
      _ <- refRead current >>= settle
      pure ()
    _ -> passTurn

-- | Starts a thread, under the mask of this one. The program ends with the main thread, whatever the others do.
forkIO :: IO () -> IO ThreadId
forkIO action = do
  mask' <- refRead masking
  let !(Sharing seeded limit) = sharing
  closeGate
  thread <- spawn mask' action
  wake thread
  count <- population registry
  most <- refRead limit
  -- A seed should often let the child go first.
  if seeded then threadTurn >> pure () else pure ()
  if count < most then openGate else thinOut limit
  pure (ThreadId thread)

thinOut :: Ref Int -> IO ()
thinOut limit = do
  setLimit
  isAnyLost <- collectGarbage
  if isAnyLost then passTurn >> atomic setLimit else openGate
  where setLimit = population registry >>= \count -> refWrite limit $! max leastCrowd (2 * count)

-- | Starts an unmasked thread after so many microseconds.
forkAfter :: Int -> IO () -> IO ThreadId
forkAfter microseconds action = do
  !time <- deadlineAfter microseconds
  share
  thread <- spawn unmasked action
  sleepUntil time thread
  openGate
  pure (ThreadId thread)

-- | Raises an exception in a thread. If that is masked, this one waits until the exception gets through.
throwTo :: Exception e => ThreadId -> e -> IO ()
throwTo (ThreadId !target) e = do
  me <- refRead current
  if isSameThread me target then exceptionInterrupt exception else do
    closeGate
    isDone <- throwIfReceptive target exception
    if isDone then openGate else block OnThrow (postLetter target exception) (throwTo (ThreadId target) e)
  where exception = toException e

killThread :: ThreadId -> IO ()
killThread thread = throwTo thread ThreadKilled

-- | Lets the other threads run.
yield :: IO ()
yield = closeGate >>= \_ -> passTurn

-- | Waits for at least so many microseconds.
threadDelay :: Int -> IO ()
threadDelay microseconds = deadlineAfter microseconds >>= wait
  where wait !time = closeGate >> waitForWorld OnTimer time (wait time)

-- | Collects all garbage. It starts the finalizers of what has died, and tells the threads that nobody can wake.
performGC :: IO ()
performGC = do
  _ <- atomic collectGarbage
  -- The machine closes the handles that have been lost when it next goes to the world.
  _ <- systemWallTime
  pure ()
