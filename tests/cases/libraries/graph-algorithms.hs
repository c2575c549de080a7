-- Every algorithm of Data.Graph on pseudo-random graphs: the order of each result is part of the interface.
import Data.Graph
import Data.Tree

graph :: Int -> Int -> Graph
graph size seed = buildG (0, size - 1) (take (size + seed `mod` size) (pairs (map (`mod` size) randoms)))
  where
    randoms = map (`div` 4096) (iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648) seed)
    pairs (a : b : rest) = (a, b) : pairs rest
    pairs _ = []

brief :: Show a => Forest a -> String
brief = concatMap (foldTree (\label children -> "(" ++ show label ++ concat children ++ ")"))

main :: IO ()
main = do
  mapM_ describe [graph 11 seed | seed <- [1, 5, 9]]
  print (unfoldTree (\n -> (n, [n * 2 .. 3])) (1 :: Int) >>= \n -> Node n [pure (-n)])
  tree <- unfoldTreeM_BF (\n -> print n >> return (show n, [2 * n .. min 6 (2 * n + 1)])) (1 :: Int)
  putStr (drawForest [tree, Node "two\nlines" [Node "and\nmore" [], tree]])
  print (levels tree, read (show tree) == tree)
  where
    describe g = do
      print (edges g, topSort g, reverseTopSort g, reachable g 3, path g 1 2)
      print (indegree g, outdegree (transposeG g))
      mapM_ (putStrLn . brief) [dff g, scc g, components g, dfs g [7, 2]]
      putStrLn (brief (bcc (buildG (0, 10) (edges g ++ edges (transposeG g)))))
      print (stronglyConnComp [(v, -v, [-w | (u, w) <- edges g, u == v] ++ [99]) | v <- vertices g])
