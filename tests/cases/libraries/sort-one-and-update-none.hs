import Control.Exception
import qualified Data.IntMap as IntMap
import Data.List (sortOn)

main :: IO ()
main = do
  print (length (sortOn (undefined :: Char -> Int) "a"))
  let none = IntMap.empty :: IntMap.IntMap Int
  mapM_ attempt [IntMap.updateMin Just none, IntMap.updateMax Just none, IntMap.deleteMin none]
  where attempt value = (evaluate value >>= print) `catch` \(ErrorCall message) -> putStrLn message
