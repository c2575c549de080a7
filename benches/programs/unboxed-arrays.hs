-- Stresses STUArray and UArray: a prime sieve, a knapsack and a table of edit distances.
module Main (main) where

import Control.Monad (forM_, when)
import Data.Array.ST
import Data.Array.Unboxed
import System.Environment (getArgs)

sieve :: Int -> UArray Int Bool
sieve limit = runSTUArray $ do
  prime <- newArray (2, limit) True
  forM_ (takeWhile (\n -> n * n <= limit) [2 ..]) $ \n -> do
    isPrime <- readArray prime n
    when isPrime $ forM_ [n * n, n * n + n .. limit] $ \multiple -> writeArray prime multiple False
  return prime

knapsack :: Int -> [(Int, Int)] -> UArray Int Int
knapsack capacity items = runSTUArray $ do
  best <- newArray (0, capacity) 0
  forM_ items $ \(weight, value) ->
    forM_ [capacity, capacity - 1 .. weight] $ \room -> do
      without <- readArray best room
      with <- readArray best (room - weight)
      when (with + value > without) $ writeArray best room (with + value)
  return best

editDistances :: UArray Int Int -> UArray Int Int -> UArray (Int, Int) Int
editDistances xs ys = runSTUArray $ do
  let (rows, columns) = (snd (bounds xs), snd (bounds ys))
  table <- newArray ((0, 0), (rows, columns)) 0
  forM_ [0 .. rows] $ \i -> forM_ [0 .. columns] $ \j ->
    if i == 0 || j == 0
      then writeArray table (i, j) (i + j)
      else do
        above <- readArray table (i - 1, j)
        left <- readArray table (i, j - 1)
        diagonal <- readArray table (i - 1, j - 1)
        writeArray table (i, j) (min (min above left + 1) (if xs ! i == ys ! j then diagonal else diagonal + 1))
  return table

randoms :: Int -> Int -> [Int]
randoms limit = map (`mod` limit) . iterate (\s -> (s * 1021 + 12345) `mod` 1000003)

main :: IO ()
main = do
  [n] <- map read <$> getArgs
  print (length (filter id (elems (sieve (3000 * n)))))
  print (knapsack (20 * n) (take 200 (zip (map (+ 1) (randoms n 1)) (randoms 1000 2))) ! (20 * n))
  let word seed = listArray (1, n) (randoms 4 seed) :: UArray Int Int
  print (editDistances (word 3) (word 4) ! (n, n))
