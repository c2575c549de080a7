{-# LANGUAGE RecursiveDo, MonadComprehensions, NumDecimals, ParallelListComp #-}
import Data.IORef

data Node = Node Int (IORef Node)

walk :: Int -> Node -> IO [Int]
walk 0 _ = return []
walk steps (Node value next) = (value :) <$> (readIORef next >>= walk (steps - 1))

main :: IO ()
main = mdo
  putStrLn "before the knot"
  first <- Node 1 <$> newIORef second
  second <- Node 2 <$> newIORef first
  -- The knot has been tied by now, so this may follow it.
  walk 5 first >>= print
  let evens = 0 : map (+ 1) odds
      odds = map (+ 1) evens
  print (take 3 odds)
  print $ do
    rec ones <- Just (1 : twos)
        let count = 4
        twos <- Just (2 : ones)
    return (take count ones)
  print [x + y | x <- Just 1, y <- Just 2, x < y]
  print [(x, y) | x <- Just 'a' | y <- Just True]
  print (1e9 + 7 :: Int, 1.25e2 :: Integer, 1.5 :: Double)
