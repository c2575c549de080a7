-- A transaction that is switched out shows none of its writes, and one that never ends can be killed.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Exception
import Control.Monad
import System.IO.Unsafe (unsafeInterleaveIO)

main :: IO ()
main = do
  left <- newTVarIO (0 :: Int)
  right <- newTVarIO (0 :: Int)
  done <- newEmptyMVar
  let shift n = modifyTVar' left (subtract n) >> replicateM_ 40 (readTVar right) >> modifyTVar' right (+ n)
  forM_ [1 .. 4] $ \n -> forkIO (replicateM_ 10 (atomically (shift n)) >> putMVar done ())
  sums <- replicateM 30 (yield >> atomically ((+) <$> readTVar left <*> readTVar right))
  replicateM_ 4 (takeMVar done)
  print (all (== 0) sums)
  readTVarIO right >>= print

  -- It waits for a thunk that another thread holds, and a handler inside it does not see the kill.
  entered <- newEmptyMVar
  gate <- newEmptyMVar
  held <- unsafeInterleaveIO (putMVar entered () >> takeMVar gate)
  _ <- forkIO (void (evaluate held))
  takeMVar entered
  let waiting = writeTVar left 1 >> (writeTVar right $! held)
  ending <- newEmptyMVar
  victim <- mask $ \restore -> forkIO $
    try (restore (atomically (waiting `catchSTM` \(SomeException _) -> writeTVar left 2))) >>= putMVar ending
  _ <- forkIO (atomically (waiting >> modifyTVar' left (+ 10)) >> putMVar done ())
  replicateM_ 5 yield
  atomically (readTVar left <* writeTVar right 0) >>= print
  killThread victim
  takeMVar ending >>= \outcome -> print (outcome :: Either AsyncException ())
  putMVar gate 5
  takeMVar done
  mapM readTVarIO [left, right] >>= print
