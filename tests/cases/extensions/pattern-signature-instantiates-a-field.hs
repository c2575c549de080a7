{-# LANGUAGE RankNTypes, ScopedTypeVariables #-}
-- A pattern signature may be less general than the field that it is on.
data Ops = Ops (forall a. a -> a)
f (Ops (g :: Int -> Int)) = g 1
h (Ops (g :: forall a. a -> a)) = (g 1, g 'c')
k = \(g :: forall a. a -> a) -> (g 1, g 'c')
main = print (f (Ops id), h (Ops id), k id)
