-- List functions look at no more of their input than GHC's do.
import Data.List

main :: IO ()
main = do
  print (take 0 undefined :: [Int], take 2 (1 : 2 : undefined), fst (splitAt 2 (1 : 2 : undefined)))
  print (zip [] undefined :: [(Int, Int)], zip (1 : 2 : undefined) "a", zipWith3 (,,) "" undefined undefined :: [(Char, (), ())])
  print (take 3 (inits (1 : 2 : undefined)), length (take 1 (tails undefined)), head (scanl (+) 0 undefined))
  print (take 6 (map (take 3) (permutations (1 : 2 : 3 : undefined))), take 8 (subsequences (1 : 2 : 3 : undefined)))
  print (permutations [1 .. 4])
  print (take 1 (intersperse 0 (1 : undefined)), take 2 (intercalate [0] ([1, 2] : undefined)))
  print (take 2 (head (lines ('a' : 'b' : undefined))), take 2 (head (words (' ' : 'a' : 'b' : undefined))))
  print (take 3 (unlines ("ab" : undefined)), lines "a\n\nb\n", words "\t a\160b \n")
  print (take 2 (fst (partition even [1 ..])), take 2 (snd (unzip (zip [1 ..] (cycle "ab")))))
  print (take 2 (snd (mapAccumL (\total x -> (total + x, total)) 0 [1 ..])), mapAccumR (\total x -> (total + x, total)) 0 [1 .. 3])
  print (take 2 (map (take 2) (transpose [[n ..] | n <- [1 ..]])), transpose ["abc", "", "d", "ef"])
  print (take 3 (nub (1 : 1 : 2 : 3 : undefined)), nubBy (<) [3, 1, 2, 0], groupBy (<) [1, 3, 2, 0, 4])
  print (take 2 (dropWhileEnd (== ' ') ('a' : 'b' : undefined)), [1 ..] `isSuffixOf` [1, 2], intersect [] undefined :: [Int])
  print (sortOn fst (zip "banana" [1 ..]), sortBy (\_ _ -> EQ) [3, 1, 2], sort [undefined :: Int] `seq` ())
  print (foldl (\_ x -> x) undefined [undefined, 1], maximumBy (\_ _ -> EQ) [1, 2], minimumBy (\_ _ -> EQ) [1, 2])
  print ([maxBound - 1 ..] :: [Int], [minBound, maxBound ..] :: [Int], [maxBound, 0 ..] :: [Int], take 2 [1, 1 .. 1 :: Int])
  print ([5, 3 .. 4] :: [Int], [5, 7 .. 4] :: [Int], [1, 1 .. 0] :: [Integer], ['a', 'f' .. 'z'], [GT, EQ ..], [() ..])
