-- A contest program: fast input, Dijkstra's algorithm, union-find, a Fenwick tree and fast output.
{-# LANGUAGE BangPatterns, FlexibleContexts #-}
import Control.Monad
import Control.Monad.ST
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Bits
import Data.ByteString.Builder
import qualified Data.ByteString.Char8 as BS
import Data.Char (isSpace)
import Data.List (sortOn, unfoldr)
import qualified Data.Set as Set
import System.IO

ints :: IO [Int]
ints = unfoldr (BS.readInt . BS.dropWhile isSpace) <$> BS.getLine

dijkstra :: Array Int [(Int, Int)] -> UArray Int Int
dijkstra graph = runSTUArray $ do
  dist <- newArray (bounds graph) maxBound
  let loop queue = case Set.minView queue of
        Nothing -> return dist
        Just ((d, v), rest) -> do
          known <- readArray dist v
          if known <= d then loop rest else do
            writeArray dist v d
            loop (foldr Set.insert rest [(d + w, u) | (u, w) <- graph ! v])
  loop (Set.singleton (0, 1))

kruskal :: Int -> [(Int, Int, Int)] -> Int
kruskal n edges = runST $ do
  parent <- newListArray (1, n) [1 ..] :: ST s (STUArray s Int Int)
  let find v = do
        p <- readArray parent v
        if p == v then return v else do
          root <- find p
          writeArray parent v root
          return root
      step !total (a, b, w) = do
        [x, y] <- mapM find [a, b]
        if x == y then return total else writeArray parent x y >> return (total + w)
  foldM step 0 (sortOn (\(_, _, w) -> w) edges)

main :: IO ()
main = do
  [n, m] <- ints
  edges <- replicateM m $ do
    [a, b, w] <- ints
    return (a, b, w)
  let dist = dijkstra (accumArray (flip (:)) [] (1, n) (concat [[(a, (b, w)), (b, (a, w))] | (a, b, w) <- edges]))
  tree <- newArray (1, n) 0 :: IO (IOUArray Int Int)
  forM_ (assocs dist) $ \(v, d) -> forM_ (takeWhile (<= n) (iterate (\i -> i + (i .&. (-i))) v)) $ \i ->
    readArray tree i >>= writeArray tree i . (+ d)
  queries <- map (maybe 0 fst . BS.readInt) . BS.words <$> BS.getContents
  sums <- forM queries $ \q -> sum <$> mapM (readArray tree) (takeWhile (> 0) (iterate (\i -> i .&. (i - 1)) q))
  hPutBuilder stdout (foldMap (\x -> intDec x <> char7 '\n') (kruskal n edges : sums))
