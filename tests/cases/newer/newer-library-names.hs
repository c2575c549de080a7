-- Functions that base, containers, array and mtl gained after GHC 9.0, and how their names give way to older ones.
import Control.Monad.Except
import Data.Array.IO
import Data.Array.Unboxed (UArray, foldlArray', genArray)
import Data.Bifoldable1
import Data.Bits
import Data.Graph
import qualified Data.IntMap as IntMap
import qualified Data.IntSet as IntSet
import Data.List
import qualified Data.List.NonEmpty as NE
import qualified Data.Map as Map
import Data.Ord
import Data.Semigroup (Max (..))
import Data.Traversable
import Data.Tuple
import Data.Vector (fromList, unsnoc, (!?))
import Numeric

-- The program's own, though Data.Ord has one.
clamp :: Int -> Int
clamp = max 0

main :: IO ()
main = do
  print (fromList "ab" !? 1, unsnoc (fromList "ab"), "ab" Data.List.!? 2, clamp (-1), Data.Ord.clamp (1, 5) 9)
  print (foldMap And [12, 10 :: Int], getIor (foldMap Ior [12, 10 :: Int]), mempty :: Iff Bool, 5 !<<. 1 :: Int, readBin "1012" :: [(Int, String)])
  print (NE.inits1 (1 NE.:| [2]), NE.tails1 (1 NE.:| [2]), NE.prependList "a" (NE.sortOn Down ('b' NE.:| "c")))
  mapAccumM (\total x -> (total + x, total) <$ print x) 0 [1, 2] >>= print
  print (getSolo (MkSolo 'a'), bifoldMap1 Max (Max . succ) ('b', 'b'), Map.fromArgSet (Map.argSet (Map.singleton 1 'a')))
  let keys = [minBound, -70, -1, 0, 31, 32, 500, maxBound]
      agree limit = IntSet.spanAntitone (< limit) (IntSet.fromList keys) == IntSet.partition (< limit) (IntSet.fromList keys)
        && IntMap.keys (IntMap.dropWhileAntitone (< limit) (IntMap.fromList (zip keys keys))) == filter (>= limit) keys
  print (all agree (keys ++ map succ (init keys)))
  print (and [IntSet.fromRange (a, b) == IntSet.fromList [a .. b] | a <- [-65, -32, -1, 0, 31, 40], b <- [-33, -1, 0, 31, 32, 100]])
  print [members | NECyclicSCC members <- stronglyConnComp [('a', 1, [1]), ('b', 2, [])]]
  table <- newGenArray (1, 3) (pure . (* 10)) :: IO (IOUArray Int Int)
  modifyArray' table 2 succ >> foldrMArray' (:) [] table >>= print
  print (foldlArray' (+) 0 (genArray (1, 4) (^ 2) :: UArray Int Int))
  print (tryError (withError succ (Left 1)) :: Either Int (Either Int ()), modifyError show (throwError 1) :: Either String ())
