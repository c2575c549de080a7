-- | Who runs next.
--
-- The threads that can run form a ring, in which 'current' is the running one. A thread that must wait leaves the
-- ring for a queue, and switches to the next. If it was the last, an idle thread holds the ring's place, and the
-- one that left waits for the world on its own stack.
--
-- An exception is thrown to a thread through its inbox, which it looks at whenever it has been switched back in.
--
-- Unless it says otherwise, a function is called with the gate of "Base.Mask" closed, and leaves it so. One thread
-- closes it before a switch, and the next one opens it.
module Base.Thread.Scheduler
  ( current, registry, stalled, transaction, signalHandlers, prepare, Transaction (..), Protocol (..)
  , block, waitIn, wake, serve, waitForWorld, sleepUntil, passTurn, settle
  , spawn, launch, throwIfReceptive, postLetter, interruptMain, lookAround, collectGarbage
  ) where

import Base.Async
import Base.Exception
import Base.Main (report)
import Base.Mask
import Base.Primitive
import Base.Thread.Primitive
import Base.Thread.Registry
import Base.Thread.Ring

current :: Ref Thread
{-# NOINLINE current #-}
current = unsafePerformIO $ do
  main <- refRead masking >>= register registry
  beAlone main
  refWrite onNewInput backToMain
  refNew main

idler :: Thread
{-# NOINLINE idler #-}
idler = unsafePerformIO (newThread 0 (-1) maskedUninterruptible)

registry :: Registry
{-# NOINLINE registry #-}
registry = unsafePerformIO (newRegistry idler)

-- | The threads that wait for a time or a descriptor, and those that wait for a thunk.
sleepers, stalled :: Queue
{-# NOINLINE sleepers #-}
sleepers = unsafePerformIO newQueue
{-# NOINLINE stalled #-}
stalled = unsafePerformIO newQueue

-- | What the last look at all of the latter has cost, less what the turns since have paid.
sweepDebt :: Ref Int
{-# NOINLINE sweepDebt #-}
sweepDebt = unsafePerformIO (refNew 0)

transaction :: Ref Transaction
{-# NOINLINE transaction #-}
transaction = unsafePerformIO (refNew Outside)

-- | For each signal that the program catches, what a new thread is to do.
signalHandlers :: Ref [(Int, IO ())]
{-# NOINLINE signalHandlers #-}
signalHandlers = unsafePerformIO (refNew [])

-- | Makes all of the above, while no other thread can be in the middle of that.
prepare :: IO ()
prepare = do
  _ <- refRead current >> front sleepers >> front stalled >> refRead transaction >> refRead signalHandlers
  refRead sweepDebt >>= \debt -> min debt maxBound `seq` pure ()

data Transaction
  = Outside
    -- | How many turns have ended in it, and how many may before the others get theirs.
  | Inside !Int !Int !Protocol

-- | What the scheduler needs of "Base.Thread.STM".
data Protocol = Protocol
  { -- | Hides the transaction's writes. What it gives brings them back, or else says that it must start again.
    stepAside :: IO (IO Bool)
    -- | The exception that starts it again, with more patience.
  , conflict :: Int -> SomeException
    -- | Wraps an exception, so that it passes the handlers inside the transaction.
  , abandon :: SomeException -> SomeException
  }

-- | Has the running thread wait, opens the gate, and gives the parcel that it is woken with.
--
-- The first action puts the thread where it will be found, and gives the action that takes it out again. The last
-- starts the whole operation anew: an exception may end the wait inside a thunk that is needed again later.
block :: Reason -> (Thread -> IO (IO ())) -> IO a -> IO a
{-# INLINE block #-}
block reason join again = do
  me <- refRead current
  isInterrupted <- refRead (inbox me) >>= \mail -> case mail of
    NoMail -> pure False
    _ -> refRead masking >>= \mask' -> pure $! isInterruptible reason mask'
  if isInterrupted then openLetter me >> again else do
    leave me
    cancel <- join me
    refWrite (status me) (Blocked reason cancel)
    suspend me again

-- | These two are apart, so that the frame which is parked holds next to nothing.
suspend, awake :: Thread -> IO a -> IO a
{-# NOINLINE suspend #-}
suspend me again = refRead transaction >>= \state -> giveWay state me >> awake me again
{-# NOINLINE awake #-}
awake me again = do
  _ <- restoreMask me
  result <- takeParcel me
  wasCancelled <- settle me
  if wasCancelled then again else pure result

restoreMask :: Thread -> IO ()
{-# INLINE restoreMask #-}
restoreMask me = refRead (savedMask me) >>= refWrite masking

isInterruptible :: Reason -> Mask -> Bool
isInterruptible OnThunk mask' = mask' == unmasked
isInterruptible _ mask' = mask' < maskedUninterruptible

-- | 'block' at the back of a queue, with a parcel.
waitIn :: Reason -> Queue -> parcel -> IO a -> IO a
{-# INLINE waitIn #-}
waitIn reason queue brought = block reason $ \me -> do
  putParcel me brought
  enqueue queue me
  pure (withdraw queue me)

-- | Puts a thread that is in no ring at the back of those that can run.
wake :: Thread -> IO ()
{-# INLINE wake #-}
wake thread = do
  refWrite (status thread) Runnable
  running <- refRead current
  insertBefore running thread

-- | Wakes the thread at the front of a queue, with a parcel.
serve :: Queue -> Thread -> a -> IO ()
{-# INLINE serve #-}
serve queue thread value = dequeue queue thread >> putParcel thread value >> wake thread

-- | 'block' until a time of the machine, or for what an operation would have waited for.
waitForWorld :: Reason -> Int -> IO () -> IO ()
waitForWorld reason time = block reason (joinSleepers time)

-- | Has a thread that is in no ring start at a time of the machine.
sleepUntil :: Int -> Thread -> IO ()
sleepUntil time thread = joinSleepers time thread >>= \cancel -> refWrite (status thread) (Blocked OnTimer cancel)

joinSleepers :: Int -> Thread -> IO (IO ())
joinSleepers time thread = do
  waitBegin (slot thread) time
  enqueue sleepers thread
  pure (waitCancel (slot thread) >> withdraw sleepers thread)

-- | Lets each of the others run, and opens the gate.
passTurn :: IO ()
passTurn = do
  me <- refRead current
  checkOldestStalled
  after <- refRead (next me)
  if isSameThread me after then settle me >> pure () else refWrite current after >> suspend me (pure ())

leave :: Thread -> IO ()
{-# INLINE leave #-}
leave me = unlink me >>= \after -> case after of
  Nobody -> beAlone idler >> (refWrite current $! idler)
  _ -> refWrite current after

-- | Runs the 'current' thread, and returns when this one is current again, with the mask of another.
giveWay :: Transaction -> Thread -> IO ()
{-# INLINE giveWay #-}
giveWay state me = case state of
  Outside -> switchFrom me
  Inside _ patience protocol -> interruptTransaction patience protocol me

switchFrom :: Thread -> IO ()
{-# INLINE switchFrom #-}
switchFrom me = do
  mask' <- refRead masking
  refWrite (savedMask me) mask'
  target <- nextToRun
  if isSameThread target me then pure () else threadSwitch (stack me) (stack target)

interruptTransaction :: Int -> Protocol -> Thread -> IO ()
interruptTransaction patience protocol me = do
  comeBack <- stepAside protocol
  refWrite transaction Outside
  switchFrom me
  refWrite transaction $! Inside 0 (2 * patience) protocol
  isValid <- comeBack
  mail <- refRead (inbox me)
  case mail of
    Raised {} -> pure ()
    _ -> if isValid then pure () else refWrite (inbox me) $! Raised False (conflict protocol (2 * patience)) mail

nextToRun :: IO Thread
{-# INLINE nextToRun #-}
nextToRun = do
  target <- refRead current
  if number target == 0 then idleUntilWoken else pure target

-- | Opens the gate for a thread that has been switched back in, and raises what has been thrown to it. If that
-- returns, a thunk has been resumed, and the result says whether the exception had ended a wait.
settle :: Thread -> IO Bool
{-# INLINE settle #-}
settle me = refRead (inbox me) >>= \mail -> case mail of
  NoMail -> openGate >> pure False
  _ -> readMail me mail

readMail :: Thread -> Inbox -> IO Bool
readMail me (Raised wasBlocked exception rest) = refWrite (inbox me) rest >> raise exception >> pure wasBlocked
readMail me _ = do
  mask' <- refRead masking
  if mask' == unmasked then openLetter me else holdMail >> openGate
  pure False

-- | Has the next unmasking look at the inbox.
holdMail :: IO ()
holdMail = refWrite held $ Just $ do
  closeGate
  _ <- refRead current >>= settle
  pure ()

openLetter :: Thread -> IO ()
openLetter me = refRead (inbox me) >>= \mail -> case mail of
  Letter sender exception rest -> refWrite (inbox me) rest >> maybe (pure ()) wake sender >> raise exception
  _ -> openGate

raise :: SomeException -> IO ()
raise exception = do
  state <- refRead transaction
  holdMail
  refWrite masking unwinding
  openGate
  case state of
    Outside -> exceptionInterrupt exception
    Inside _ _ protocol -> exceptionInterrupt (abandon protocol exception)

-- | Throws to a thread, unless that is running or masked, and says whether it has.
throwIfReceptive :: Thread -> SomeException -> IO Bool
throwIfReceptive target exception = do
  state <- refRead (status target)
  mail <- refRead (inbox target)
  mask' <- refRead (savedMask target)
  running <- refRead current
  case (state, mail) of
    (Finished, _) -> pure True
    (_, Raised {}) -> pure False
    (Blocked reason _, _) | isInterruptible reason mask' -> interrupt target exception >> pure True
    (Runnable, _) | mask' == unmasked && not (isSameThread running target) -> interrupt target exception >> pure True
    _ -> pure False

-- | Leaves an exception for a thread, from one that will wait for it. It gives the action that takes it back.
postLetter :: Thread -> SomeException -> Thread -> IO (IO ())
postLetter target exception sender = do
  beAlone sender
  changeLetters target (Letter (Just sender) exception)
  pure (changeLetters target without)
  where
    without (Letter (Just other) _ rest) | isSameThread other sender = rest
    without (Letter other its rest) = Letter other its (without rest)
    without mail = mail

changeLetters :: Thread -> (Inbox -> Inbox) -> IO ()
changeLetters target change = refRead (inbox target) >>= \mail -> refWrite (inbox target) $! case mail of
  Raised wasBlocked first rest -> Raised wasBlocked first (change rest)
  _ -> change mail

interrupt :: Thread -> SomeException -> IO ()
interrupt target exception = do
  wasBlocked <- refRead (status target) >>= \state -> case state of
    Blocked _ cancel -> cancel >> wake target >> pure True
    _ -> pure False
  mail <- refRead (inbox target)
  refWrite (inbox target) $! Raised wasBlocked exception mail

-- | A new thread, which is in no ring yet.
spawn :: Mask -> IO () -> IO Thread
{-# INLINE spawn #-}
spawn mask' action = do
  thread <- register registry mask'
  putParcel thread action
  refWrite (stack thread) live
  pure thread

-- | Starts an unmasked thread.
launch :: IO () -> IO ()
launch action = spawn unmasked action >>= wake

-- | What every new thread runs. Its parcel is its action.
live :: IO ()
{-# NOINLINE live #-}
live = do
  _ <- exceptionCatch begin lastWords
  me <- refRead current
  checkOldestStalled
  retire me
  target <- nextToRun
  threadResume (stack target)
  where
    begin = do
      me <- refRead current
      restoreMask me
      action <- takeParcel me
      _ <- settle me
      _ <- action
      closeGate

-- | Reports the exception that ends a thread, unless that is an ordinary way to end, and closes the gate.
lastWords :: SomeException -> IO ()
lastWords exception = exceptionCatch (refWrite masking maskedInterruptible >> tell >> closeGate) lastWords
  where
    tell
      | Just ThreadKilled <- fromException exception = pure ()
      | Just BlockedIndefinitelyOnMVar <- fromException exception = pure ()
      | Just BlockedIndefinitelyOnSTM <- fromException exception = pure ()
      | otherwise = refRead uncaughtHandler >>= maybe (report (show exception)) ($ exception)

retire :: Thread -> IO ()
{-# INLINE retire #-}
retire me = do
  refRead (inbox me) >>= \mail -> case mail of
    NoMail -> pure ()
    _ -> wakeSenders mail >> refWrite (inbox me) NoMail
  leave me
  beAlone me
  refWrite (status me) Finished
  unregister registry me

wakeSenders :: Inbox -> IO ()
wakeSenders NoMail = pure ()
wakeSenders (Raised _ _ rest) = wakeSenders rest
wakeSenders (Letter sender _ rest) = maybe (pure ()) wake sender >> wakeSenders rest

-- | Runs while the idle thread is current, and gives the first thread that can run.
idleUntilWoken :: IO Thread
idleUntilWoken = do
  _ <- front stalled >>= maybe (pure 0) (sweepStalled maxBound)
  whileAlone $ front sleepers >>= maybe (pure ()) (\_ -> waitNext 1 >>= wakeSleepers)
  lookAround
  whileAlone $ front sleepers >>= maybe deadlock (\_ -> pure ())
  unlink idler >>= \first -> case first of
    Nobody -> idleUntilWoken
    _ -> beAlone idler >> refWrite current first >> pure first

-- | Runs the action if no thread can run but the current one.
whileAlone :: IO () -> IO ()
whileAlone action = do
  running <- refRead current
  after <- refRead (next running)
  if isSameThread running after then action else pure ()

-- | Wakes the threads whose waits are over, and starts those that signals and finalizers call for.
lookAround :: IO ()
lookAround = do
  waitNext 0 >>= wakeSleepers
  checkStalled
  takeSignals
  startFinalizers

wakeSleepers :: Int -> IO ()
wakeSleepers key
  | key < 0 = pure ()
  | otherwise = do
      thread <- threadAt registry key
      withdraw sleepers thread
      wake thread
      waitNext 0 >>= wakeSleepers

-- | An update wakes nobody, so that it stays fast. The scheduler looks at the thunks instead. Where each needs the
-- one before, as under @atomicModifyIORef@, they are updated in the order of their threads, so the front comes first.
checkOldestStalled :: IO ()
{-# INLINE checkOldestStalled #-}
checkOldestStalled = front stalled >>= maybe (pure ()) (\first -> sweepStalled 1 first >> pure ())

-- | Goes through the queue from a thread on, and wakes those whose thunks have been updated. It stops at so many
-- that are still busy, or at the first after one that was not, and gives their number.
sweepStalled :: Int -> Thread -> IO Int
sweepStalled = from 0
  where
    from !busy !most thread = do
      isBusy <- peekParcel thread >>= \(thunk :: ()) -> threadIsBusy thunk
      after <- refRead (next thread)
      isLast <- front stalled >>= \first -> pure $! maybe True (isSameThread after) first
      if isBusy then if isLast || busy + 1 >= most then pure (busy + 1) else from (busy + 1) most after else do
        withdraw stalled thread
        wake thread
        if isLast then pure busy else from busy (busy + 1) after

-- | Now and then it looks past the front, so seldom that this takes a few steps a turn.
checkStalled :: IO ()
checkStalled = front stalled >>= maybe (pure ()) (\first -> do
  debt <- refRead sweepDebt
  busy <- sweepStalled (if debt > 0 then 1 else maxBound) first
  refWrite sweepDebt $! (if debt > 0 then debt else busy) - 8)

takeSignals :: IO ()
takeSignals = signalNext >>= \signal ->
  if signal == 0 then pure () else refRead signalHandlers >>= dispatch signal >> takeSignals
  where
    dispatch signal ((other, handler) : rest) = if other == signal then launch handler else dispatch signal rest
    dispatch signal [] = if signal == keyboardSignal then interruptMain else pure ()

-- | What Ctrl-C does, unless the program has chosen otherwise.
interruptMain :: IO ()
interruptMain = do
  main <- threadAt registry 0
  isDone <- throwIfReceptive main exception
  if isDone then pure () else changeLetters main (Letter Nothing exception)
  where exception = toException UserInterrupt

startFinalizers :: IO ()
startFinalizers = weakNext Nothing >>= maybe (pure ()) (\finalizer -> launch finalizer >> startFinalizers)

-- | Collects, tells the threads that nobody can wake, and says whether there were any.
collectGarbage :: IO Bool
collectGarbage = do
  isAny <- lostThreads registry >>= giveUp False
  startFinalizers
  pure isAny

giveUp :: Bool -> [Thread] -> IO Bool
giveUp isAny [] = pure isAny
giveUp isAny (thread : others) = refRead (status thread) >>= \state -> case state of
  Blocked OnMVar _ -> tell (toException BlockedIndefinitelyOnMVar)
  Blocked OnReadMVar _ -> tell (toException BlockedIndefinitelyOnMVar)
  Blocked OnTransaction _ -> tell (toException BlockedIndefinitelyOnSTM)
  Blocked OnThunk _ -> tell (toException NonTermination)
  _ -> giveUp isAny others
  where tell exception = interrupt thread exception >> giveUp True others

-- | No thread can run, and none waits for the world. So all are lost, but for those that a signal's handler
-- reaches. The collector can tell those only from a fresh stack.
deadlock :: IO ()
deadlock = refRead signalHandlers >>= \handlers -> case handlers of
  [] -> do
    isAny <- everyThread registry >>= giveUp False
    if isAny then pure () else threadAt registry 0 >>= (`interrupt` toException Deadlock)
  _ -> launch $ atomic $ do
    _ <- collectGarbage
    whileAlone (waitNext 1 >> takeSignals)

-- | Makes the running stack the main thread's. The last input of the REPL may have ended in another, which is lost.
backToMain :: IO ()
backToMain = do
  closeGate
  refRead transaction >>= \state -> case state of
    Inside _ _ protocol -> stepAside protocol >> refWrite transaction Outside
    Outside -> pure ()
  main <- threadAt registry 0
  refRead (status main) >>= \state -> case state of
    Blocked _ cancel -> cancel >> wake main
    _ -> pure ()
  running <- refRead current
  if isSameThread running main then pure () else if number running == 0 then leave running else retire running
  refWrite current main
  refRead (inbox main) >>= wakeSenders
  refWrite (inbox main) NoMail
