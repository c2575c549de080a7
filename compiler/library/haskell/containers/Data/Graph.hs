{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Directed graphs, and the algorithms that King and Launchbury build on depth-first search.
module Data.Graph
  ( Graph, Table, Vertex, Edge, Bounds, Tree (Node), Forest
  , buildG, graphFromEdges, graphFromEdges', transposeG, vertices, edges, outdegree, indegree
  , dfs, dff, topSort, reverseTopSort, components, scc, bcc, reachable, path
  , SCC (.., NECyclicSCC), stronglyConnComp, stronglyConnCompR, flattenSCC, flattenSCCs
  ) where

import Control.DeepSeq
import Control.Monad.ST
import Data.Array
import Data.Array.ST
import Data.Functor.Classes
import Data.List (sortOn)
import Data.List.NonEmpty (NonEmpty, nonEmpty, toList)
import Data.Maybe (mapMaybe)
import Data.Tree
import Data.Tuple (swap)

-- | The successors of each vertex.
type Graph = Array Vertex [Vertex]

-- | Something for each vertex.
type Table a = Array Vertex a

-- | Vertices are consecutive numbers.
type Vertex = Int

-- | An edge from the first vertex to the second.
type Edge = (Vertex, Vertex)

-- | The lowest and the highest vertex.
type Bounds = (Vertex, Vertex)

-- | The graph with these vertices and edges.
buildG :: Bounds -> [Edge] -> Graph
buildG = accumArray (flip (:)) []

-- | The graph of nodes that name their successors by key, the node at a vertex, and the vertex of a key.
graphFromEdges :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]), key -> Maybe Vertex)
graphFromEdges nodes = (fmap (\(_, _, successors) -> mapMaybe vertexOf successors) table, (table !), vertexOf)
  where
    table = listArray (0, length nodes - 1) (sortOn keyOf nodes)
    keyOf (_, key, _) = key
    vertexOf key = uncurry search (bounds table)
      where
        search low high
          | low > high = Nothing
          | otherwise = case compare key (keyOf (table ! middle)) of
              LT -> search low (middle - 1)
              EQ -> Just middle
              GT -> search (middle + 1) high
          where middle = (low + high) `div` 2

-- | 'graphFromEdges' without the search by key.
graphFromEdges' :: Ord key => [(node, key, [key])] -> (Graph, Vertex -> (node, key, [key]))
graphFromEdges' nodes = let (graph, nodeAt, _) = graphFromEdges nodes in (graph, nodeAt)

-- | The graph with every edge reversed.
transposeG :: Graph -> Graph
transposeG graph = buildG (bounds graph) (map swap (edges graph))

-- | The vertices, in order.
vertices :: Graph -> [Vertex]
vertices = indices

-- | The edges, in the order of their sources.
edges :: Graph -> [Edge]
edges graph = [(source, target) | (source, targets) <- assocs graph, target <- targets]

-- | The number of edges that leave, and that enter, each vertex.
outdegree, indegree :: Graph -> Array Vertex Int
outdegree = fmap length
indegree = outdegree . transposeG

-- | The spanning forest of a depth-first search from each of these vertices in turn.
dfs :: Graph -> [Vertex] -> Forest Vertex
dfs graph roots = runST (newArray (bounds graph) False >>= \seen -> explore seen [] roots)
  where
    explore :: STUArray s Vertex Bool -> Forest Vertex -> [Vertex] -> ST s (Forest Vertex)
    explore _ found [] = pure $! reverse found
    explore seen found (vertex : rest) = do
      visited <- readArray seen vertex
      if visited
        then explore seen found rest
        else do
          writeArray seen vertex True
          children <- explore seen [] (graph ! vertex)
          explore seen (Node vertex children : found) rest

-- | The spanning forest of a depth-first search of the whole graph.
dff :: Graph -> Forest Vertex
dff graph = dfs graph (vertices graph)

-- | The vertices, each before (or, reversed, after) those that it reaches and that do not reach it.
topSort, reverseTopSort :: Graph -> [Vertex]
topSort = foldl finish [] . dff
  where finish earlier (Node vertex children) = vertex : foldl finish earlier children
reverseTopSort = reverse . topSort

-- | The connected components, ignoring the direction of edges.
components :: Graph -> Forest Vertex
components graph = dff (buildG (bounds graph) (edges graph ++ map swap (edges graph)))

-- | The strongly connected components, each after those that it reaches.
scc :: Graph -> Forest Vertex
scc graph = dfs graph (topSort (transposeG graph))

-- | The biconnected components of a graph that has each edge in both directions.
bcc :: Graph -> Forest [Vertex]
bcc graph = [block vertex (climb child) | Node vertex children <- forest, child <- children]
  where
    forest = dff graph
    order = array (bounds graph) (zip (concatMap flatten forest) [0 :: Int ..])
    block vertex (_, Node members below) = Node (vertex : members) below
    -- The earliest vertex that a subtree has an edge to, and the unfinished component of the subtree's root.
    climb (Node vertex children) = (earliest, Node (vertex : concat joined) (concat hanging))
      where
        climbed = map climb children
        earliest = minimum (map (order !) (vertex : graph ! vertex) ++ map fst climbed)
        (joined, hanging) = unzip (map place climbed)
        place child@(reach, Node members below)
          | reach < order ! vertex = (members, below)
          | otherwise = ([], [block vertex child])

-- | The vertices that can be reached from one, itself included.
reachable :: Graph -> Vertex -> [Vertex]
reachable graph start = concatMap flatten (dfs graph [start])

-- | Whether the second vertex can be reached from the first.
path :: Graph -> Vertex -> Vertex -> Bool
path graph start goal = goal `elem` reachable graph start

-- | A strongly connected component: one vertex on no cycle, or the vertices of a cycle.
data SCC vertex = AcyclicSCC vertex | CyclicSCC [vertex]
  deriving (Eq, Show, Read, Functor, Foldable, Traversable)

-- | 'CyclicSCC', whose list is never empty.
pattern NECyclicSCC :: NonEmpty vertex -> SCC vertex
pattern NECyclicSCC members <- CyclicSCC (nonEmpty -> Just members)
  where NECyclicSCC members = CyclicSCC (toList members)
{-# COMPLETE AcyclicSCC, NECyclicSCC #-}

instance Eq1 SCC where
  liftEq equal (AcyclicSCC x) (AcyclicSCC y) = equal x y
  liftEq equal (CyclicSCC xs) (CyclicSCC ys) = liftEq equal xs ys
  liftEq _ _ _ = False

instance Show1 SCC where
  liftShowsPrec one _ precedence (AcyclicSCC vertex) = showsUnaryWith one "AcyclicSCC" precedence vertex
  liftShowsPrec _ list precedence (CyclicSCC members) = showsUnaryWith (const list) "CyclicSCC" precedence members

instance Read1 SCC where
  liftReadsPrec one list =
    readsData (readsUnaryWith one "AcyclicSCC" AcyclicSCC <> readsUnaryWith (const list) "CyclicSCC" CyclicSCC)

instance NFData vertex => NFData (SCC vertex) where
  rnf = rnf . flattenSCC

-- | The strongly connected components of nodes that name their successors by key, each after those it reaches.
stronglyConnComp :: Ord key => [(node, key, [key])] -> [SCC node]
stronglyConnComp = map (fmap (\(node, _, _) -> node)) . stronglyConnCompR

-- | 'stronglyConnComp' that keeps each node's key and successors.
stronglyConnCompR :: Ord key => [(node, key, [key])] -> [SCC (node, key, [key])]
stronglyConnCompR nodes = map (fmap nodeAt . classify) (scc graph)
  where
    (graph, nodeAt) = graphFromEdges' nodes
    classify (Node vertex []) | vertex `notElem` graph ! vertex = AcyclicSCC vertex
    classify tree = CyclicSCC (flatten tree)

-- | The vertices of a component.
flattenSCC :: SCC vertex -> [vertex]
flattenSCC (AcyclicSCC vertex) = [vertex]
flattenSCC (CyclicSCC members) = members

-- | The vertices of all the components.
flattenSCCs :: [SCC vertex] -> [vertex]
flattenSCCs = concatMap flattenSCC
