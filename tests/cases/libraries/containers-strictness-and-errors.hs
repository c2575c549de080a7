-- Which operations evaluate values, and what the partial ones say when they fail.
import Control.Exception
import Data.Array
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as L
import Data.Containers.ListUtils
import qualified Data.IntMap as IntMap
import qualified Data.IntMap.Strict as StrictIntMap
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Map.Strict as Strict
import qualified Data.Sequence as Seq
import qualified Data.Set as Set
import qualified Data.Text as T

attempt :: a -> IO ()
attempt value = (evaluate value >> putStrLn "fine") `catch` \(ErrorCall message) -> putStrLn message

main :: IO ()
main = do
  let bomb = error "evaluated" :: Int
      small = Map.fromList [(1 :: Int, 1), (2, 2)]
      ints = IntMap.fromList [(1, 1), (2, 2)]
  mapM_ attempt
    [ Map.insert 1 bomb small, Strict.insert 1 bomb small, Map.insertWith const 1 bomb small
    , Strict.insertWith const 1 bomb small, Strict.insertWith (const id) 1 bomb small, Strict.adjust (const bomb) 3 small
    , Map.map (const bomb) small, Strict.map (const bomb) small, bomb <$ small, Strict.alter (const (Just bomb)) 1 small
    , Map.fromList [(1, bomb)], Strict.fromList [(1, bomb), (1, 2)], Strict.unionWith (\_ _ -> bomb) small small
    , Map.unionWith (\_ _ -> bomb) small small, Strict.mapMaybe (const (Just bomb)) small, Map.insert bomb 1 Map.empty
    ]
  mapM_ attempt
    [ IntMap.insert 1 bomb ints, StrictIntMap.insert 1 bomb ints, IntMap.fromListWith (+) [(1, bomb), (1, 1)]
    , StrictIntMap.fromListWith (+) [(1, bomb), (1, 1)], StrictIntMap.intersectionWith (\_ _ -> bomb) ints ints
    ]
  mapM_ attempt [Seq.adjust (const bomb) 0 (pure 1), Seq.adjust' (const bomb) 0 (pure 1), Seq.replicate (-1) 0]
  mapM_ attempt
    [ small Map.! 3, fst (Map.findMin Map.empty), fst (Map.elemAt 2 small), Map.findIndex 3 small, maximum (Map.take 0 small)
    , Set.findMax Set.empty, Set.elemAt 0 Set.empty, ints IntMap.! 3, IntSet.findMin IntSet.empty
    , fst (IntMap.findMax IntMap.empty), Seq.index Seq.empty 4, array (0, 1 :: Int) [(0, 1)] ! 1
    , listArray (0, 1 :: Int) [1] ! 1, accumArray (+) 0 (0, 1 :: Int) [(0, bomb)] ! 1
    ]
  mapM_ attempt [T.last T.empty, T.index (T.pack "a") 1, T.index T.empty (-1)]
  mapM_ attempt [T.tail T.empty, T.init T.empty, T.replace T.empty T.empty T.empty, head (T.splitOn T.empty T.empty)]
  mapM_ attempt [B.head B.empty, B.index (B.pack "a") 1, B.index B.empty (-1), L.head L.empty]
  let fibonacci = Map.fromList [(n, if n < 2 then n else fibonacci Map.! (n - 1) + fibonacci Map.! (n - 2)) | n <- [0 .. 80 :: Int]]
  print (fibonacci Map.! 80)
  print (Seq.index (fmap (+ 1) (Seq.reverse (Seq.fromFunction (10 ^ 12) (* 2)))) 5, length (Seq.replicate (10 ^ 15) 'x'))
  print (take 4 (nubOrd (map (`div` 3) [1 :: Int ..])), nubIntOn abs [1, -1, -2, 2])
  print (L.take 5 (L.filter (/= 'b') (L.cycle (L.pack "abc"))), take 2 (L.lines (L.pack (cycle "ab\n"))))
