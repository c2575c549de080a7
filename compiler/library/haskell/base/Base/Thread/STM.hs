-- | Transactions.
--
-- Only one thread runs at a time, so a transaction writes straight to its variables, and logs how to undo that.
-- It is not switched out unless it has to wait, or has run for many turns. Then its writes are undone meanwhile,
-- and it goes on if no other has committed a write, or else starts again.
module Base.Thread.STM
  ( STM (..), TVar (..), atomically, retry, orElse, throwSTM, catchSTM, unsafeIOToSTM
  , newTVar, newTVarIO, readTVar, readTVarIO, writeTVar
  ) where

import Base.Async (NestedAtomically (..))
import Base.Exception
import Base.Mask
import Base.Primitive
import Base.Thread.Primitive
import Base.Thread.Ring
import Base.Thread.Scheduler
import Control.Applicative
import Control.Monad

newtype STM a = STM (IO a)
  deriving (Functor, Applicative, Monad)

instance Alternative STM where
  empty = retry
  (<|>) = orElse

instance MonadPlus STM

instance Semigroup a => Semigroup (STM a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (STM a) where
  mempty = pure mempty

-- | A variable that transactions share.
data TVar a = TVar !(Ref a) !(Ref Watchers)

instance Eq (TVar a) where
  TVar one _ == TVar other _ = valueSame one other

-- | The threads that have retried after reading a variable, newest first. A ticket is emptied when its thread is
-- woken, and stays in the lists of the other variables. The number says how many more may be added before those
-- are swept out.
data Watchers = Unwatched | Watcher !Int !Ticket !Watchers

type Ticket = Ref (Maybe Thread)

-- | What the running transaction has done, newest first.
data Log
  = Start
  | Read !(Ref Watchers) !Log
  | forall a. Wrote !(Ref a) a !(Ref Watchers) !Log
    -- | The start of something that may be undone by itself.
  | Mark !(Ref ()) !Log
    -- | Says faster than a test of the exception's type that this is on its way out.
  | Retrying !Log

entries :: Ref Log
{-# NOINLINE entries #-}
entries = unsafePerformIO (refNew Start)

-- | Grows with each write that is committed.
commits :: Ref Int
{-# NOINLINE commits #-}
commits = unsafePerformIO (refNew 0)

-- | The state of a new transaction. Needing it makes the two cells, which code behind the gate cannot wait for.
beginning :: Transaction
{-# NOINLINE beginning #-}
beginning = entries `seq` commits `seq` Inside 0 1 protocol

protocol :: Protocol
protocol = Protocol { stepAside = hide, conflict = toException . Conflict, abandon = toException . Abandoned }

-- | The ways out of a transaction that no handler inside it sees.
data Escape = Retry | Conflict !Int | Abandoned SomeException

instance Show Escape where
  show _ = "a transaction was given up"

instance Exception Escape

newTVarIO :: a -> IO (TVar a)
newTVarIO value = do
  cell <- refNew value
  watchers <- refNew Unwatched
  pure $! TVar cell watchers

-- | Reads outside a transaction.
readTVarIO :: TVar a -> IO a
readTVarIO (TVar cell _) = refRead cell

newTVar :: a -> STM (TVar a)
newTVar value = STM (newTVarIO value)

readTVar :: TVar a -> STM a
{-# INLINE readTVar #-}
readTVar (TVar cell watchers) = STM (record (Read watchers) >> refRead cell)

writeTVar :: TVar a -> a -> STM ()
{-# INLINE writeTVar #-}
writeTVar (TVar cell watchers) new = STM $ do
  old <- refRead cell
  record (Wrote cell old watchers)
  refWrite cell new

record :: (Log -> Log) -> IO ()
{-# INLINE record #-}
record entry = refRead entries >>= \earlier -> refWrite entries $! entry earlier

-- | The action may run any number of times, and is not undone.
unsafeIOToSTM :: IO a -> STM a
unsafeIOToSTM = STM

throwSTM :: Exception e => e -> STM a
throwSTM e = STM (throwIO e)

-- | Undoes the transaction, and starts it again when a variable that it has read is written.
retry :: STM a
retry = STM $ do
  -- From here to the handler, nothing else may be raised.
  _ <- refWrite masking unwinding
  record Retrying
  throwIO Retry

-- | Runs the second in place of the first if that retries.
orElse :: STM a -> STM a -> STM a
orElse first second = undoingIf first $ \log' _ -> case log' of
  Retrying _ -> Just second
  _ -> Nothing

-- | Undoes the action if it raises an exception of the handler's type, and runs the handler.
catchSTM :: Exception e => STM a -> (e -> STM a) -> STM a
catchSTM action handler = undoingIf action $ \_ raised -> case fromException raised of
  Just (_ :: Escape) -> Nothing
  Nothing -> handler <$> fromException raised

undoingIf :: STM a -> (Log -> SomeException -> Maybe (STM a)) -> STM a
{-# INLINE undoingIf #-}
undoingIf (STM action) choose = STM $ do
  outer <- refRead masking
  mark <- refNew ()
  record (Mark mark)
  exceptionCatch action $ \raised -> refRead entries >>= \log' -> case choose log' raised of
    Nothing -> exceptionThrow raised
    Just other -> do
      atomic (refRead entries >>= undoTo mark Start >>= refWrite entries)
      refWrite masking outer
      let STM instead = other
      instead

-- | Undoes the writes since a mark, and gives the log without them. The reads stay: the choice has rested on them.
undoTo :: Ref () -> Log -> Log -> IO Log
undoTo mark !kept log' = case log' of
  Read watchers earlier -> undoTo mark (Read watchers kept) earlier
  Wrote cell old _ earlier -> refWrite cell old >> undoTo mark kept earlier
  Mark other earlier | valueSame other mark -> pure $! onto earlier kept
  Mark _ earlier -> undoTo mark kept earlier
  Retrying earlier -> undoTo mark kept earlier
  Start -> pure kept
  where
    onto !earlier (Read watchers rest) = onto (Read watchers earlier) rest
    onto earlier _ = earlier

-- | Runs a transaction as if no other thread ran meanwhile.
atomically :: STM a -> IO a
atomically (STM action) = refRead transaction >>= \state -> case state of
  Outside -> attempt action $! beginning
  _ -> throwIO NestedAtomically

attempt :: IO a -> Transaction -> IO a
attempt action inside = do
  outer <- refRead masking
  outcome <- exceptionCatch (run action inside) (\raised -> pure (Left raised))
  case outcome of
    Left raised -> recover action outer raised
    Right result -> do
      state <- refRead transaction
      finish >>= commit
      case state of
        Inside 0 _ _ -> openGate
        _ -> passTurn
      pure result

run :: IO a -> Transaction -> IO (Either SomeException a)
run action inside = do
  _ <- refWrite transaction inside
  result <- action
  closeGate
  pure (Right result)

-- | Leaves the transaction, and gives its log.
finish :: IO Log
{-# INLINE finish #-}
finish = do
  log' <- refRead entries
  refWrite entries Start
  refWrite transaction Outside
  pure log'

recover :: IO a -> Mask -> SomeException -> IO a
recover action outer raised = do
  _ <- closeGate
  log' <- finish
  _ <- undo log' Start
  let again = atomically (STM action)
  case log' of
    Retrying _ -> refWrite masking outer >> block OnTransaction (watch log') (pure ()) >> again
    _ -> openGate >> case fromException raised of
      Just (Abandoned cause) -> case fromException cause of
        Just (Conflict patience) -> setMask outer >> attempt action (Inside 0 patience protocol)
        _ -> exceptionInterrupt cause >> again
      _ -> exceptionThrow raised

-- | Undoes all writes, and gives the log that undoes that.
undo :: Log -> Log -> IO Log
undo log' !redo = case log' of
  Start -> pure redo
  Read _ earlier -> undo earlier redo
  Mark _ earlier -> undo earlier redo
  Retrying earlier -> undo earlier redo
  Wrote cell old watchers earlier -> do
    new <- refRead cell
    refWrite cell old
    undo earlier (Wrote cell new watchers redo)

hide :: IO (IO Bool)
hide = do
  log' <- refRead entries
  refWrite entries Start
  redo <- undo log' Start
  before <- refRead commits
  pure $ refRead commits >>= \after ->
    if after == before then undo redo Start >> refWrite entries log' >> pure True else pure False

commit :: Log -> IO ()
commit log' = case log' of
  Start -> pure ()
  Read _ earlier -> commit earlier
  Mark _ earlier -> commit earlier
  Retrying earlier -> commit earlier
  Wrote _ _ watchers earlier -> do
    count <- refRead commits
    refWrite commits $! count + 1
    refRead watchers >>= \waiting -> case waiting of
      Unwatched -> pure ()
      _ -> refWrite watchers Unwatched >> wakeAll waiting
    commit earlier

-- | The oldest first.
wakeAll :: Watchers -> IO ()
wakeAll Unwatched = pure ()
wakeAll (Watcher _ ticket older) = do
  wakeAll older
  refRead ticket >>= maybe (pure ()) (\thread -> refWrite ticket Nothing >> wake thread)

watch :: Log -> Thread -> IO (IO ())
watch whole me = do
  beAlone me
  ticket <- refNew (Just me)
  let each log' = case log' of
        Start -> pure (refWrite ticket Nothing)
        Read watchers earlier -> refRead watchers >>= adding ticket >>= refWrite watchers >> each earlier
        Wrote _ _ _ earlier -> each earlier
        Mark _ earlier -> each earlier
        Retrying earlier -> each earlier
  each whole

adding :: Ticket -> Watchers -> IO Watchers
adding ticket watchers = case watchers of
  Watcher _ newest _ | valueSame newest ticket -> pure watchers
  Watcher credit _ _ | credit > 0 -> pure $! Watcher (credit - 1) ticket watchers
  _ -> swept watchers >>= \(count, live) -> pure $! Watcher (count + 8) ticket live
  where
    swept :: Watchers -> IO (Int, Watchers)
    swept Unwatched = pure (0, Unwatched)
    swept (Watcher _ other older) = do
      (!count, !live) <- swept older
      refRead other >>= \thread -> pure $! maybe (count, live) (\_ -> (count + 1, Watcher 0 other live)) thread
