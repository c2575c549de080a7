-- Which threads and weak references a collection gives up, and what keeps them.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import Data.Maybe
import System.Mem
import System.Mem.StableName
import System.Mem.Weak

main :: IO ()
main = do
  news <- newChan
  let stuck name = (newEmptyMVar >>= takeMVar) `catch` \BlockedIndefinitelyOnMVar -> writeChan news name
      started action = newEmptyMVar >>= \ready ->
        forkIO (putMVar ready () >> action) <* takeMVar ready <* threadDelay 20000
  kept <- started (stuck "kept")
  weak <- started (stuck "dropped") >>= mkWeakThreadId
  performGC
  readChan news >>= putStrLn
  killThread kept
  threadDelay 20000
  performGC
  deRefWeak weak >>= print . isNothing

  -- The value of one reference is all that reaches the key of the next.
  first <- newIORef 'a'
  final <- foldM (\(key, _) c -> newIORef c >>= \next -> mkWeakIORef key (void (readIORef next)) >>
    (,) next . Just <$> mkWeakIORef next (pure ())) (first, Nothing) "bcd" >>= evaluate . fromJust . snd
  performGC
  deRefWeak final >>= mapM readIORef >>= print
  readIORef first >>= print

  cells <- replicateM 200 (newIORef ())
  names <- mapM (evaluate >=> makeStableName) =<< pure (map Just cells)
  performGC
  print (length (filter (== head names) names))

  -- With nobody left to run, both threads are told.
  lock <- newEmptyMVar
  _ <- forkIO (takeMVar lock `catch` \BlockedIndefinitelyOnMVar -> pure ())
  try (takeMVar lock) >>= \outcome -> print (outcome :: Either BlockedIndefinitelyOnMVar ())
