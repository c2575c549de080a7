-- The primops for threads, transactions and weak references, and the constructors that lead to them.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Control.Concurrent
import Control.Exception
import Control.Monad
import Data.IORef
import GHC.Conc
import GHC.Exts
import GHC.IO
import GHC.IORef
import GHC.MVar
import GHC.STRef
import GHC.StableName
import GHC.Weak

rawFork :: IO () -> IO ThreadId
rawFork (IO action) = IO (\s -> case fork# action s of (# s', thread #) -> (# s', ThreadId thread #))

peekMVar :: MVar a -> IO (Maybe a)
peekMVar (MVar cell) = IO $ \s -> case tryReadMVar# cell s of
  (# s', 0#, _ #) -> (# s', Nothing #)
  (# s', _, value #) -> (# s', Just value #)

add :: TVar Int -> Int -> STM ()
add (TVar cell) n = STM (\s -> case readTVar# cell s of (# s', old #) -> (# writeTVar# cell (old + n) s', () #))

increment :: IORef Int -> IO ()
increment (IORef (STRef cell)) =
  IO (\s -> case atomicModifyMutVar_# cell (+ 1) s of (# s', _, _ #) -> (# s', () #))

main :: IO ()
main = do
  done@(MVar done#) <- newEmptyMVar
  peekMVar done >>= \found -> print (found :: Maybe String)
  total <- newTVarIO 0
  counter@(IORef (STRef cell)) <- newIORef 0
  forM_ [1 .. 4] $ \n -> rawFork (replicateM_ 500 (increment counter) >> atomically (add total n))
  atomically (readTVar total >>= \n -> when (n < 10) (STM retry#))
  readIORef counter >>= print
  started <- newEmptyMVar
  ThreadId sleeper <- rawFork $ (putMVar started () >> threadDelay 50000000) `catch` \e ->
    IO (\s -> (# putMVar# done# (show (e :: ArithException)) s, () #))
  takeMVar started
  IO (\s -> (# killThread# sleeper (toException Overflow) s, () #))
  IO (readMVar# done#) >>= putStrLn
  peekMVar done >>= print
  IO (maskUninterruptible# (unIO (liftM2 (,) getMaskingState (IO (unmaskAsyncExceptions# (unIO getMaskingState)))))) >>= print
  weak <- IO (\s -> case mkWeakNoFinalizer# cell "kept" s of (# s', w #) -> (# s', Weak w #))
  deRefWeak weak >>= print
  IO (\s -> (# touch# cell s, () #))
  StableName one <- makeStableName $! done
  StableName other <- makeStableName $! total
  print (isTrue# (eqStableName# one one), isTrue# (eqStableName# one other), isTrue# (sameMVar# done# done#))
