-- An infinite list defined in terms of itself: the numbers with no prime factor above 5.
hamming :: [Integer]
hamming = 1 : foldr1 merge [map (* p) hamming | p <- [2, 3, 5]]

merge :: Ord a => [a] -> [a] -> [a]
merge xs@(x : xs') ys@(y : ys') = case compare x y of
  LT -> x : merge xs' ys
  EQ -> x : merge xs' ys'
  GT -> y : merge xs ys'
merge xs ys = xs ++ ys

main :: IO ()
main = do
  print (take 20 hamming)
  print (hamming !! 99999)
