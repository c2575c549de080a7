{-# LANGUAGE FlexibleContexts, RankNTypes, ScopedTypeVariables, TypeApplications #-}
-- coerce uses given coercions in chains, backwards, and at the head of a type.
import Data.Coerce
import Data.Monoid
import Data.Functor.Identity
import Data.Functor.Const
import Data.Functor.Compose
import qualified Data.Map as M
import Data.IORef
import Data.Ord
import Data.List
newtype A = A Int deriving Show
t :: (Coercible a b, Coercible b c) => b -> a -> c
t _ = coerce
u :: Coercible a Int => [a] -> [A]
u = coerce
v :: Coercible f g => f a -> g a
v = coerce
(#.) :: Coercible b c => (b -> c) -> (a -> b) -> a -> c
(#.) _ = coerce
w :: Coercible a b => Maybe b -> Maybe a
w = coerce
newtype Fix f = Fix (f (Fix f))
newtype L a = L (Maybe (a, L a))
newtype Sh a = Sh (forall b. Show b => b -> a)
s :: Sh Int -> Sh A
s = coerce
main = do
  print (t (1::Int) (A 2) :: Sum Int, u [Sum (1::Int)], w (Just (A 1)) :: Maybe Int)
  print ((getSum #. foldMap Sum) [1,2,3::Int])
  print (coerce (M.fromList [('a', 1::Int)]) :: M.Map Char A)
  r <- newIORef (1::Int); readIORef (coerce r) >>= \(x::A) -> print x
  print (coerce (sort (coerce [1,3,2::Int] :: [Down Int])) :: [Int])
  print (coerce (Compose [Just (1::Int)]) :: [Maybe A])
  print (coerce @Int @A 3, coerce ((+) @Int) (A 1) (A 2) :: A)
  case s (Sh (length . show)) of Sh f -> print (f "x")
