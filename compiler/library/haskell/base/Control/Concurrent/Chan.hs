-- | Channels without a bound.
module Control.Concurrent.Chan
  ( Chan, newChan, writeChan, readChan, dupChan, getChanContents, writeList2Chan
  ) where

import Base.IO (unsafeInterleaveIO)
import Base.Mask
import Base.Primitive
import Base.Thread.Ring
import Base.Thread.Scheduler

-- | The items form a list, whose end the duplicates of a channel share. Each has its own place to read from.
data Chan a = Chan !(Outlet a) !(Ref (Cell a))

data Outlet a = Outlet { place :: !(Ref (Cell a)), readers :: !Queue }

type Cell a = Ref (Link a)

-- | The end lists the outlets that have reached it and may have readers waiting.
data Link a = Item a !(Cell a) | End [Outlet a]

instance Eq (Chan a) where
  Chan one _ == Chan other _ = valueSame (place one) (place other)

newChan :: IO (Chan a)
newChan = refNew (End []) >>= refNew >>= openAt

-- | A channel that gets all that is written to this one from here on.
dupChan :: Chan a -> IO (Chan a)
dupChan (Chan _ end) = openAt end

openAt :: Ref (Cell a) -> IO (Chan a)
openAt end = do
  start <- refRead end >>= refNew
  waiting <- newQueue
  pure $! Chan (Outlet start waiting) end

writeChan :: Chan a -> a -> IO ()
writeChan (Chan _ end) item = atomic $ do
  hole <- refRead end
  link <- refRead hole
  fresh <- refNew (End [])
  refWrite hole $! Item item fresh
  refWrite end fresh
  case link of
    End outlets@(_ : _) -> handOut item fresh outlets
    _ -> pure ()

-- | Gives the item to the first reader at each outlet. The others wait for the next.
handOut :: a -> Cell a -> [Outlet a] -> IO ()
handOut _ _ [] = pure ()
handOut item fresh (outlet : others) = do
  handOut item fresh others
  front (readers outlet) >>= \first -> case first of
    Nothing -> pure ()
    Just reader -> do
      serve (readers outlet) reader item
      refWrite (place outlet) fresh
      front (readers outlet) >>= maybe (pure ()) (\_ -> announce outlet fresh)

announce :: Outlet a -> Cell a -> IO ()
announce outlet hole = refRead hole >>= \link -> case link of
  End outlets | isNew outlets -> refWrite hole (End (outlet : outlets))
  _ -> pure ()
  where
    isNew [] = True
    isNew (other : rest) = not (valueSame (place other) (place outlet)) && isNew rest

-- | The next item. It waits while there is none.
readChan :: Chan a -> IO a
readChan channel@(Chan outlet _) = do
  closeGate
  cell <- refRead (place outlet)
  refRead cell >>= \link -> case link of
    Item item rest -> refWrite (place outlet) rest >> openGate >> pure item
    End _ -> announce outlet cell >> waitIn OnMVar (readers outlet) () (readChan channel)

-- | All items, read as they are needed.
getChanContents :: Chan a -> IO [a]
getChanContents channel = unsafeInterleaveIO ((:) <$> readChan channel <*> getChanContents channel)

writeList2Chan :: Chan a -> [a] -> IO ()
writeList2Chan channel = mapM_ (writeChan channel)
