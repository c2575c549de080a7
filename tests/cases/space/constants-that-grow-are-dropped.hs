-- Each function has a constant that it consumes as it is made. Kept between calls, any of them would fill the heap.
import Data.List (foldl')
import qualified Data.Map as Map

data Tree = Leaf | Node Tree Int Tree

walk :: Int -> [Int] -> Int
{-# NOINLINE walk #-}
walk k = foldl' (\total x -> (total * k + x) `mod` 1000003) 0

list, rows, tree, pair, states, digits, inner :: Int -> Int
{-# NOINLINE list #-}
{-# NOINLINE rows #-}
{-# NOINLINE tree #-}
{-# NOINLINE pair #-}
{-# NOINLINE states #-}
{-# NOINLINE digits #-}
{-# NOINLINE inner #-}
list k = walk k numbers where numbers = [1 .. 4000000]
rows k = sum (map (walk k) table) where table = grid 2000
tree k = size k (grow 21)
pair k = case halves of (low, high) -> walk k low + length high
  where halves = ([1 .. 3000000], [1 .. 10 :: Int])
states k = walk k (take 1500 (map Map.size history))
  where history = iterate (\m -> Map.fromList [(key + 1, ()) | key <- Map.keys m]) (Map.fromList [(i, ()) | i <- [1 .. 1000 :: Int]])
digits k = walk k (take 40000 (map (fromInteger . (`mod` 10)) fibs)) where fibs = 0 : 1 : zipWith (+) fibs (tail fibs)
inner n = sum [walk k (upTo n) | k <- [1, 2, 3, n]]

grid :: Int -> [[Int]]
{-# NOINLINE grid #-}
grid n = [[i .. i + n] | i <- [1 .. n]]

upTo :: Int -> [Int]
{-# NOINLINE upTo #-}
upTo n = [1 .. n]

grow :: Int -> Tree
grow 0 = Leaf
grow n = Node (grow (n - 1)) n (grow (n - 1 + n `quot` 99))

size :: Int -> Tree -> Int
size _ Leaf = 0
size k (Node left x right) = size k left + k * x + size k right

main :: IO ()
main = do
  mapM_ (\f -> print (f 2, f 3)) [list, rows, tree, pair, states, digits]
  print (inner 3000000)
