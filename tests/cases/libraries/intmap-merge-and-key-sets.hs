import Control.Monad
import qualified Data.IntMap as IntMap
import Data.IntMap.Merge.Lazy
import qualified Data.IntSet as IntSet
import qualified Data.Map as Map
import qualified Data.Map.Merge.Lazy as Map

main :: IO ()
main = do
  let maps = [IntMap.fromList [(key, key) | key <- keys] | keys <- [[], [4], [0, 3 .. 12], [2, 4 .. 9], [-6, -3, 0, 4]]]
  forM_ maps $ \first -> forM_ maps $ \second -> do
    print (merge (mapMissing (+)) (filterMissing (const . even)) (zipWithMaybeMatched (\_ x y -> mfilter odd (Just (x + y + x))))  first second)
    let note tag key = ([(tag, key)], key)
    print (mergeA (traverseMissing (const . note 'l')) (traverseMissing (const . note 'r')) (zipWithAMatched (\key _ _ -> note 'b' key)) first second)
    print (IntMap.restrictKeys first (IntMap.keysSet second), IntMap.withoutKeys first (IntMap.keysSet second))
  print (Map.merge (show <$> Map.preserveMissing) (Map.lmapWhenMissing show Map.preserveMissing)
    (Map.contramapFirstWhenMatched show (Map.zipWithMatched (\_ x _ -> x))) (Map.fromList [(1, 1), (2, 2)]) (Map.fromList [(2, 3), (3, 4)]))
  -- A small set must not cost a walk over the whole map.
  let large = IntMap.fromList (zip [1 .. 20000] [1 :: Int ..])
  print (sum [sum (IntMap.restrictKeys large (IntSet.singleton key)) | key <- [1 .. 20000]])
