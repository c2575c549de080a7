-- Very many threads queue up behind a thunk, and each one's own thunk needs the one before.
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import System.IO.Unsafe (unsafeInterleaveIO)

main :: IO ()
main = do
  entered <- newEmptyMVar
  gate <- newEmptyMVar
  done <- newEmptyMVar
  held <- unsafeInterleaveIO (putMVar entered () >> takeMVar gate)
  total <- newIORef held
  _ <- forkIO (void (evaluate held))
  takeMVar entered
  forM_ [1 .. 20000 :: Int] $ \n -> forkIO (atomicModifyIORef' total (\s -> (s + n, ())) >> putMVar done ())
  yield
  putMVar gate 1
  replicateM_ 20000 (takeMVar done)
  readIORef total >>= print
