{-# LANGUAGE FlexibleInstances, GADTs, TypeFamilies #-}
-- The constructors of a data instance may refine its arguments.
data family D a
data instance D [a] where { A :: Int -> D [Int]; B :: a -> D [a] }
data instance D Int = X | Y deriving Show
f :: D [a] -> a
f (A n) = n + 1
f (B x) = x
main = print (f (A 1), f (B 'c'), X)
