-- Sorting is stable and lazy, and takes linear work on ordered input. Subsequences and permutations are lazy too.
import Control.Exception
import Control.Monad
import Data.IORef
import Data.List
import Data.Ord
import System.IO.Unsafe

comparisons :: ([Int] -> Int) -> [Int] -> IO Int
comparisons use xs = do
  counter <- newIORef 0
  _ <- evaluate (use (sortBy (\a b -> unsafePerformIO (compare a b <$ modifyIORef' counter (+ 1))) xs))
  readIORef counter

main :: IO ()
main = do
  let scrambled = take 1000 (iterate (\x -> (x * 1021 + 7) `mod` 10007) 1)
  forM_ [[1 .. 1000], [1000, 999 .. 1], replicate 1000 0] (comparisons sum >=> print)
  comparisons head scrambled >>= print . (<= 2000)
  comparisons sum scrambled >>= print . (<= 10000)
  let keyed = [zip keys [1 :: Int ..] | n <- [0 .. 6], keys <- replicateM n "abc"]
  print (and [sortBy (comparing fst) pairs == foldr insert [] pairs | pairs <- keyed])
  print (sortBy (\a b -> compare ((a * 7 + b) `mod` 3) 1) (take 30 scrambled))
  print (sort [3, 0 / 0, 1, 2, 0 / 0, 0 :: Double])
  print (subsequences "abcd", permutations "abcd")
  print (take 8 (subsequences (1 : 2 : 3 : undefined :: [Int])))
  print (map (take 3) (take 6 (permutations (1 : 2 : 3 : undefined :: [Int]))))
  print (permutations [1 .. 7 :: Int] !! 4000)
