-- Stresses Data.Map and Data.Set: Dijkstra's algorithm on a grid with pairs for keys, then a histogram.
module Main (main) where

import Data.List (foldl')
import qualified Data.Map.Strict as Map
import qualified Data.Set as Set
import System.Environment (getArgs)

type Cell = (Int, Int)

terrain :: Int -> Map.Map Cell Int
terrain size = Map.fromList (zip [(row, column) | row <- [1 .. size], column <- [1 .. size]] costs)
  where costs = [1 + seed `mod` 9 | seed <- iterate (\s -> (s * 1021 + 12345) `mod` 1000003) 7]

distances :: Map.Map Cell Int -> Cell -> Map.Map Cell Int
distances costs start = go (Set.singleton (0, start)) (Map.singleton start 0)
  where
    go frontier known = case Set.minView frontier of
      Nothing -> known
      Just ((distance, (row, column)), rest) ->
        let steps =
              [ (distance + cost, cell)
              | cell <- [(row - 1, column), (row + 1, column), (row, column - 1), (row, column + 1)]
              , Just cost <- [Map.lookup cell costs]
              , maybe True (distance + cost <) (Map.lookup cell known)
              ]
        in go (foldr Set.insert rest steps) (foldl' (\m (d, cell) -> Map.insert cell d m) known steps)

main :: IO ()
main = do
  [size] <- map read <$> getArgs
  let found = distances (terrain size) (1, 1)
      histogram = Map.fromListWith (+) [(distance `div` 10, 1 :: Int) | distance <- Map.elems found]
  print (found Map.! (size, size))
  print (Map.size histogram, Map.foldlWithKey' (\h key n -> (h * 31 + key * n) `mod` 1000003) 0 histogram)
