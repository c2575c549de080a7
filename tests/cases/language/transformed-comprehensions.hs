-- TransformListComp with MonadComprehensions and ParallelListComp, shadowing, and group as a variable.
{-# LANGUAGE TransformListComp, MonadComprehensions, ParallelListComp #-}
import Data.List
import Data.Ord
import qualified Data.Sequence as Seq
import GHC.Exts (groupWith, sortWith, the)

chunks :: Int -> [a] -> [[a]]
chunks n = takeWhile (not . null) . map (take n) . iterate (drop n)

main :: IO ()
main = do
  print [(the k, length x) | x <- "mississippi", let k = x, then group by k using groupWith, then sortWith by Down (length x)]
  print [x | x <- [1 .. 7 :: Int], then group using chunks 2, then group using chunks 3]
  print [x | x <- [1, 2, 3 :: Int], x <- [x, 10 * x], then reverse, x > 1, then take 3]
  print [(x, y) | x <- [3, 1, 2 :: Int], then sortWith by x | y <- "abc", then reverse]
  print [x | x <- Seq.fromList [3, 1, 2 :: Int], then Seq.sortOn by negate x, then Seq.drop 1]
  print [x | x <- Just 'a', then group using fmap (replicate 3)]
  print [length g | g <- group "aabccc", then take n] where n = 2
