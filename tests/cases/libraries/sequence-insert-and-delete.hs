-- Insertions and deletions anywhere, mixed with the other operations, against a list.
import Data.Foldable (toList)
import Data.List (foldl')
import qualified Data.Sequence as Seq

step :: (Seq.Seq Int, [Int], Bool) -> (Int, Int) -> (Seq.Seq Int, [Int], Bool)
step (s, xs, ok) (bias, r) = fine `seq` (s', xs', fine)
  where
    n = length xs
    at = r `div` 64 `mod` (n + 3) - 1
    choice = r `div` 7 `mod` 16
    (s', xs')
      | choice < bias = (Seq.insertAt at r s, take at xs ++ r : drop at xs)
      | choice < 13 = (Seq.deleteAt at s, if at < 0 then xs else take at xs ++ drop (at + 1) xs)
      | choice == 13 = let (a, b) = Seq.splitAt at s in (b Seq.>< a, drop at xs ++ take at xs)
      | choice == 14 = (Seq.reverse (Seq.adjust (+ 1) at s), reverse [if i == at then x + 1 else x | (i, x) <- zip [0 ..] xs])
      | otherwise = case Seq.viewl s of
          x Seq.:< rest -> (rest Seq.|> x, tail xs ++ [x])
          Seq.EmptyL -> (s, xs)
    fine = ok && toList s' == xs' && Seq.length s' == length xs' && Seq.lookup at s' == lookup at (zip [0 ..] xs')

main :: IO ()
main = mapM_ report (scanl phase (Seq.empty, [], True) (zip [11, 7, 2, 9, 0] [1 ..]))
  where
    phase state (bias, seed) = foldl' step state (zip (replicate 500 bias) (iterate next seed))
    next r = (r * 1103515245 + 12345) `mod` 2147483648
    report (s, _, ok) = print (Seq.length s, sum s, ok)
