{-# LANGUAGE NoMonomorphismRestriction, RankNTypes, ScopedTypeVariables #-}
-- Without the monomorphism restriction, the variables of a pattern are overloaded.
(a, b) = (1, 2.5)
[c, d] = [fromIntegral 1, 2]
(xs, ys) = (1 : ys, 2 : xs)
s :: (Show x, Num x) => x -> String
n :: Int
(s, n, i) = (show . (+1), 3, id)
data Ops = Ops (forall a. Show a => a -> String) Int
sh :: Show a => a -> String
Ops sh _ = Ops show 1
main = do
  print (a :: Int, a :: Double, b :: Float, c :: Int, d :: Double, take 3 xs :: [Int], take 2 ys :: [Double])
  putStrLn (s 1.5 ++ s n ++ i "x" ++ sh 1 ++ sh () ++ show (i 2))
  let (q, r) = 7 `divMod` 2
      (u, v) = span (< 3) [1..5::Int]
      w@(Just z) | q > 5 = Nothing | otherwise = Just 4
      (e, o) = (\m -> m == 0 || o (m - 1), \m -> m /= 0 && e (m - 1))
  print (q :: Int, r :: Integer, u, v, w :: Maybe Int, z :: Double, e (4::Int), o (3::Integer))
  print (f 3)
f x = let (p, t) = (x + 1, 2) in (p, t + x, t :: Int)
