-- Each probe prints how often its costly step ran. Call by need gives the same counts.
{-# LANGUAGE BangPatterns #-}
import Control.Exception
import Control.Monad
import Control.Monad.Reader
import Control.Monad.ST
import Control.Monad.State
import Data.Array.IO
import Data.Foldable
import Data.IORef
import Data.STRef
import System.IO.Unsafe
import Text.Parsec hiding (State, count)

{-# NOINLINE counter #-}
counter :: IORef Int
counter = unsafePerformIO (newIORef 0)

{-# NOINLINE costly #-}
costly :: Int -> Int
costly n = unsafePerformIO (modifyIORef' counter (+ 1) >> pure n)

{-# NOINLINE use #-}
use :: Int -> IO ()
use n = void (evaluate n)

probe :: String -> (Int -> IO ()) -> IO ()
probe name action = do
  writeIORef counter 0
  action (length name)
  readIORef counter >>= \count -> putStrLn (name ++ ": " ++ show count)

action :: Int -> IO ()
action n = let k = costly n in use k >> use (k + 1)

guarded :: Int -> IO ()
guarded n | costly n > 0 = use n
          | otherwise = pure ()

staged :: Int -> Int -> IO ()
staged n = \x -> use (k + x) where k = costly n

countdown :: Int -> IO ()
countdown 0 = pure ()
countdown n = use (costly n) >> countdown (n - 1)

ping, pong :: Int -> IO ()
ping n = if n <= 0 then pure () else use (costly n) >> pong (n - 1)
pong n = use (costly n) >> ping (n - 1)

either' :: Bool -> Int -> IO ()
either' True = \x -> use x >> use x
either' False = action

pick :: Bool -> (Int -> IO ()) -> Int -> IO ()
pick True _ = \x -> use x >> use x
pick False k = k

{-# NOINLINE twice #-}
twice :: IO () -> IO ()
twice m = m >> m

{-# NOINLINE twiceOn #-}
twiceOn :: (Int -> IO ()) -> Int -> IO ()
twiceOn f x = let m = f x in m >> m

{-# NOINLINE times #-}
times :: Int -> IO () -> IO ()
times 0 _ = pure ()
times n m = m >> times (n - 1) m

stateful :: Int -> State Int ()
stateful n = let k = costly n in modify' (+ k)

layered :: Int -> StateT Int (ReaderT Int IO) ()
layered n = let k = costly n in ask >>= \r -> modify' (+ (k + r)) >> get >>= liftIO . use

bump :: STRef s Int -> Int -> ST s ()
bump cell n = let k = costly n in modifySTRef' cell (+ k)

token' :: Int -> Parsec String () Char
token' n = let k = costly n in satisfy (\c -> fromEnum c > k)

main :: IO ()
main = do
  probe "replicated" $ \n -> let act = action n in replicateM_ 9 act
  probe "guard" $ \n -> replicateM_ 9 (guarded n)
  probe "where" $ \n -> forM_ [1 .. 9] (staged n)
  probe "argument" $ \n -> forM_ [1 .. 9] ((\k x -> use (k + x)) (costly n))
  probe "mapped" $ \n -> let g = staged n in sequence_ (map g [1 .. 9])
  probe "recursive" $ \_ -> twice (countdown 5)
  probe "mutual" $ \_ -> twice (ping 6)
  probe "branch" $ \n -> twiceOn (either' (n < 0)) n
  probe "variable branch" $ \n -> twiceOn (pick (n < 0) action) n
  probe "lambda" $ \n -> twiceOn (\x -> use (costly x)) n
  probe "loop" $ \n -> times 9 (action n)
  probe "local" $ \n -> let go i = when (i < 5) (use (costly (i + n)) >> go (i + 1)) in times 3 (go 0)
  probe "local, both ways" $ \n -> let go i = when (i < 5) (use (costly (i + n)) >> go (i + 1)) in go 0 >> twice (go 0)
  probe "mapM_" $ \n -> twice (mapM_ (use . costly) [n .. n + 4])
  probe "fused producer" $ \n -> twice (mapM_ use (filter ((> 0) . costly) [n .. n + 4]))
  probe "foldM" $ \n -> twice (foldM (\a x -> pure $! a + x) 0 (map costly [n .. n + 4]) >>= use)
  probe "take" $ \n -> twice (mapM_ use (take 5 (map costly [n ..])))
  probe "zipWithM_" $ \n -> twice (zipWithM_ (\a b -> use (a + b)) (map costly [n .. n + 4]) [1 ..])
  probe "rest of a fold" $ \n -> foldr (\x rest -> use (costly x) >> rest >> rest) (pure ()) [n .. n + 3]
  probe "folded function" $ \n -> mapM_ (use . foldl (\f x -> let k = costly x in f . (+ k)) id [n .. n + 2]) [1 .. 9]
  probe "newListArray" $ \n -> twice ((newListArray (0, 4) (map costly [n .. n + 4]) :: IO (IOUArray Int Int)) >>= \a -> readArray a 0 >>= use)
  probe "handler" $ \n -> let act = action n in twice (act `catch` \(ErrorCall _) -> act)
  probe "stored" $ \n -> newIORef (action n) >>= \cell -> replicateM_ 9 (join (readIORef cell))
  probe "State" $ \n -> use (execState (replicateM_ 9 (stateful n)) 0)
  probe "transformers" $ \n -> runReaderT (evalStateT (replicateM_ 9 (layered n)) 0) 1
  probe "run twice" $ \n -> twice (runReaderT (evalStateT (layered n) 0) 1)
  probe "ST" $ \n -> use (runST (newSTRef 0 >>= \cell -> replicateM_ 9 (bump cell n) >> readSTRef cell))
  probe "parser" $ \n -> use (either (const 0) length (parse (many (token' n)) "" "abcdefghi"))
  probe "for_" $ \n -> for_ [1 .. 3 :: Int] (const (for_ [1 .. 3] (staged n)))
