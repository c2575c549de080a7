{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}
-- A pattern binding may have a type on its pattern, and guards.
f :: forall a. [a] -> [a]
f xs = ys where
  (ys :: [a], n :: Int) = (reverse xs, 3)
x :: Int = 3
y :: Double
  | x > 2 = 1
  | otherwise = 2
  where z = 1
(p :: Int, q) | True = (1, 'c')
main = do
  let w :: Integer | x < 0 = 1 | otherwise = 7
  print (f "ab", x, y, p, q, w)
