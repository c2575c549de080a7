-- Channels with several readers and duplicates, semaphores, and waiters that are killed.
import Control.Concurrent
import Control.Concurrent.STM
import Control.Concurrent.STM.TSem
import Control.Exception
import Control.Monad
import Data.Array.MArray
import Data.List (sort)
import GHC.Conc (ThreadStatus (..), threadStatus)

blocked :: IO () -> IO ThreadId
blocked action = forkIO action >>= wait
  where wait thread = threadStatus thread >>= \status -> if status == ThreadRunning then yield >> wait thread else pure thread

main :: IO ()
main = do
  channel <- newChan
  copy <- dupChan channel
  results <- newChan
  readers <- forM (zip "abcd" [channel, channel, channel, copy]) $ \(name, source) ->
    blocked (readChan source >>= \item -> writeChan results (name, item))
  killThread (readers !! 1)
  writeList2Chan channel [1 .. 4 :: Int]
  replicateM 3 (readChan results) >>= print . sort
  mapM readChan [channel, copy] >>= print

  units <- newQSemN 0
  wanting <- forM [3, 2, 1] $ \n -> blocked (waitQSemN units n >> writeChan results ('s', n))
  killThread (head wanting)
  signalQSemN units 3
  replicateM 2 (readChan results) >>= print . sort

  box <- newMVar 'x'
  putters <- mapM (blocked . putMVar box) "pqr"
  killThread (putters !! 1)
  replicateM 3 (takeMVar box) >>= putStrLn

  queue <- newTBQueueIO 2
  _ <- forkIO (mapM_ (atomically . writeTBQueue queue) "abcde")
  atomically (isFullTBQueue queue >>= check >> (,) <$> lengthTBQueue queue <*> flushTBQueue queue) >>= print
  replicateM 3 (atomically (readTBQueue queue)) >>= putStrLn
  cells <- atomically (newListArray (0, 2) [1, 2, 3]) :: IO (TArray Int Int)
  atomically ((writeArray cells 0 9 >> retry) `orElse` writeArray cells 1 8 >> getElems cells) >>= print
  atomically (newTSem 1 >>= \s -> waitTSem s >> (True <$ waitTSem s) `orElse` pure False) >>= print
  broadcast <- newBroadcastTChanIO
  try (atomically (readTChan broadcast)) >>= either (\(ErrorCall _) -> putStrLn "write only") pure
