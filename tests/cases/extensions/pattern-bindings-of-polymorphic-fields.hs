{-# LANGUAGE BangPatterns, RankNTypes, ScopedTypeVariables #-}
-- A signature may give a polymorphic field any instance of its type.
data Ops = Ops { same :: forall a. a -> a, e :: forall a. [a], sh :: forall a. Show a => a -> String }
f :: b -> b
g :: [Int]
h :: Bool -> String
Ops f g h = Ops id [] show
Ops f2 g2 _ = Ops id [] show
xs :: [a]
(xs, ys) = ([], [])
main = do
  let k :: a -> a
      Ops {same = k} = Ops id [] show
      j :: Int -> Int
      Ops j@_ _ _ = Ops id [] show
      l :: forall a. a -> a
      !(Ops l _ _) = Ops id [] show
  print (f 1, f 'c', g, h True, f2 1, f2 'x', 'a':g2, 1:xs, 'c':xs, 'c':ys, 1:ys) >> print (k 1, k (), j 2, l (), l 1)
