{-# LANGUAGE DefaultSignatures, RankNTypes, ScopedTypeVariables #-}
-- A method's forall scopes over its default, and a default signature's in its place.
import Data.Proxy
class C t where
  a, b :: forall x. (Show x, Bounded x) => t -> Proxy x -> String
  a _ _ = show (minBound :: x)
  b _ _ = show (maxBound :: x)
  c :: t -> y -> String
  default c :: forall y. (Show t) => t -> y -> String
  c t y = show t where z :: y
                       z = y
  d :: t -> x -> x
  d _ v = i v where i :: x -> x
                    i = id
  e :: forall x. t -> x -> (x, Int)
  e _ v = (v :: x, 1)
instance C Int
main = putStrLn (a (1::Int) (Proxy :: Proxy Bool) ++ b (1::Int) (Proxy :: Proxy Bool) ++ c (2::Int) () ++ show (d (1::Int) 'x', e (1::Int) 'y'))
