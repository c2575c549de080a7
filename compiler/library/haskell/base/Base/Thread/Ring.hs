-- | Threads, and the rings that they wait in.
--
-- A thread is in at most one ring: that of the threads which can run, or that of one thing which they wait for.
-- The links are in the thread itself, so waiting allocates next to nothing, and leaving takes constant time.
--
-- Everything here runs behind the gate of "Base.Mask".
module Base.Thread.Ring
  ( Thread (..), Status (..), Reason (..), Inbox (..), newThread, isSameThread
  , putParcel, takeParcel, peekParcel
  , beAlone, insertBefore, unlink
  , Queue, newQueue, front, enqueue, pushFront, withdraw, dequeue
  ) where

import Base.Exception (SomeException)
import Base.Mask (Mask)
import Base.Primitive

data Thread = Thread
  { number :: !Int
    -- | Its place in the registry, and its key in the machine's table of waits.
  , slot :: !Int
    -- | Its identity for the collector, as the optimizer may copy the record itself.
  , self :: !(Ref Thread)
  , next, previous :: !(Ref Thread)
  , status :: !(Ref Status)
    -- | Its parked stack, or the code that starts it.
  , stack :: !(Ref (IO ()))
  , savedMask :: !(Ref Mask)
    -- | What it has brought to its wait, or what it is given there.
  , parcel :: !(Ref ())
  , inbox :: !(Ref Inbox)
  }
    -- | What an empty queue holds. With a second constructor, threads are also never taken apart and copied.
  | Nobody

-- | The action takes a blocked thread out of what it waits in.
data Status = Runnable | Finished | Blocked !Reason (IO ())

data Reason = OnMVar | OnReadMVar | OnTransaction | OnThunk | OnThrow | OnTimer | OnWorld

-- | The exceptions that have been thrown to a thread.
data Inbox
  = NoMail
    -- | One that it raises as soon as it runs, and whether that has ended a wait. This comes first.
  | Raised !Bool SomeException !Inbox
    -- | One that waits for the mask to be lifted, with the thread that waits for that.
  | Letter !(Maybe Thread) SomeException !Inbox

-- | A thread that is in no ring yet.
newThread :: Int -> Int -> Mask -> IO Thread
{-# INLINE newThread #-}
newThread serial place mask = do
  identity <- refNew Nobody
  after <- refNew Nobody
  before <- refNew Nobody
  state <- refNew Runnable
  parked <- refNew (pure ())
  saved <- refNew mask
  given <- refNew ()
  mail <- refNew NoMail
  let !thread = Thread serial place identity after before state parked saved given mail
  refWrite identity thread
  pure thread

isSameThread :: Thread -> Thread -> Bool
{-# INLINE isSameThread #-}
isSameThread one other = number one == number other

-- | Each kind of wait knows the type of its own parcels.
putParcel :: Thread -> a -> IO ()
{-# INLINE putParcel #-}
putParcel thread value = refWrite (unsafeCoerce (parcel thread)) value

peekParcel, takeParcel :: Thread -> IO a
{-# INLINE peekParcel #-}
peekParcel thread = refRead (unsafeCoerce (parcel thread))
{-# INLINE takeParcel #-}
takeParcel thread = do
  value <- peekParcel thread
  putParcel thread ()
  pure value

link :: Thread -> Thread -> IO ()
{-# INLINE link #-}
link first second = refWrite (next first) second >> refWrite (previous second) first

-- | Makes a thread a ring of one. A thread that waits outside any ring needs this too, or its old links would keep
-- other threads from being found lost.
beAlone :: Thread -> IO ()
{-# INLINE beAlone #-}
beAlone thread = link thread thread

-- | Adds a thread at the back of the ring that starts with the first.
insertBefore :: Thread -> Thread -> IO ()
{-# INLINE insertBefore #-}
insertBefore first thread = do
  back <- refRead (previous first)
  link back thread
  link thread first

-- | Takes a thread out of its ring, and gives the next one, or 'Nobody'.
unlink :: Thread -> IO Thread
{-# INLINE unlink #-}
unlink thread = do
  after <- refRead (next thread)
  if isSameThread after thread then pure Nobody else do
    before <- refRead (previous thread)
    link before after
    pure after

-- | The threads that wait for one thing, first in, first out.
newtype Queue = Queue (Ref Thread)

newQueue :: IO Queue
{-# INLINE newQueue #-}
newQueue = refNew Nobody >>= \cell -> pure (Queue cell)

front :: Queue -> IO (Maybe Thread)
{-# INLINE front #-}
front (Queue first) = refRead first >>= \found -> case found of
  Nobody -> pure Nothing
  _ -> pure (Just found)

enqueue, pushFront, withdraw :: Queue -> Thread -> IO ()
{-# INLINE enqueue #-}
enqueue (Queue first) thread = refRead first >>= \found -> case found of
  Nobody -> beAlone thread >> refWrite first thread
  _ -> insertBefore found thread
pushFront queue@(Queue first) thread = enqueue queue thread >> refWrite first thread
{-# NOINLINE withdraw #-}
withdraw (Queue first) thread = do
  after <- unlink thread
  found <- refRead first
  if isSameThread found thread then refWrite first after else pure ()

-- | 'withdraw' for the thread at the front.
dequeue :: Queue -> Thread -> IO ()
{-# INLINE dequeue #-}
dequeue (Queue first) thread = unlink thread >>= refWrite first
