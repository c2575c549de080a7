-- A thread is switched out at every depth of a deep recursion, and is then interrupted inside deep thunks.
{-# LANGUAGE BangPatterns #-}
import Control.Concurrent
import Control.Exception
import Control.Monad
import System.IO.Unsafe (unsafeInterleaveIO)

table :: [Int]
table = map (* 3) [1 .. 50]

-- The products are raw doubles while the call is pending, and too small to be tagged.
weigh :: MVar Int -> Int -> Double -> IO (Double, Int)
weigh _ 0 _ = pure (0, 0)
weigh box n scale = do
  let !square = scale * scale
  k <- takeMVar box
  (!rest, !count) <- weigh box (n - 1) scale
  pure (square * fromIntegral k + rest, count + table !! (k `mod` 50))

main :: IO ()
main = do
  box <- newEmptyMVar
  _ <- forkIO (mapM_ (putMVar box) [1 ..])
  weigh box 400 1e-30 >>= print
  thrown <- try (foldr (\n rest -> takeMVar box >> fmap (+ n) rest) (throwIO Overflow) [1 .. 300 :: Int])
  print (thrown :: Either ArithException Int)

  entered <- newEmptyMVar
  gate <- newEmptyMVar
  bottom <- unsafeInterleaveIO (putMVar entered () >> takeMVar gate)
  let chain = scanl (+) bottom [1 .. 300 :: Int]
      total = foldr (+) (last chain) [1 .. 200]
  victim <- forkIO (void (evaluate total))
  takeMVar entered
  killThread victim
  _ <- forkIO (putMVar gate 7)
  print (total, chain !! 100)
