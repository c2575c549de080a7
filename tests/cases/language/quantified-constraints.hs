-- Quantified constraints: superclasses, synonyms, classes as variables, and passing one on.
{-# LANGUAGE ConstraintKinds, FlexibleContexts, FlexibleInstances, GADTs, KindSignatures, PolyKinds #-}
{-# LANGUAGE QuantifiedConstraints, RankNTypes, StandaloneDeriving, UndecidableInstances #-}
import Data.Coerce
import Data.Functor.Identity
import Data.Kind

newtype Fix f = Fix (f (Fix f))
deriving instance (forall a. Show a => Show (f a)) => Show (Fix f)
deriving instance (forall a. Eq a => Eq (f a)) => Eq (Fix f)

same :: (forall a. Ord a => Ord (f a)) => f Int -> f Int -> Bool
same = (==)

type Lifting c f = (forall a. c a => c (f a)) :: Constraint

nested :: Lifting Show f => f (f Bool) -> String
nested = show

passing :: (forall a. Show a => Show (f a), Applicative f) => f Bool -> String
passing = nested . pure

data Some c = forall a. c a => Some a
display :: (forall a. c a => Show a) => Some c -> String
display (Some a) = show a

class (Show a, Num a) => Number a
instance Number Int

data Implies p q = (p => q) => Implies

ordered :: Implies (Ord a) (Eq [a])
ordered = Implies

use :: Ord a => Implies (Ord a) (Eq [a]) -> a -> Bool
use Implies a = [a] == [a]

newtype Age = Age Int deriving Show

ages :: (forall a b. Coercible a b => Coercible (f a) (f b)) => f [Int] -> f [Age]
ages = coerce

class (forall a. Functor (p a)) => Profunctor p where lmap :: (a -> b) -> p b c -> p a c
instance Profunctor (->) where lmap = flip (.)

dimap :: Profunctor p => (a -> b) -> (c -> d) -> p b c -> p a d
dimap f g = fmap g . lmap f

main :: IO ()
main = do
  let two = Fix (Just (Fix (Just (Fix Nothing))))
  print (two, two == two)
  print (same [1] [1], same (Just 1) Nothing)
  putStrLn (passing [True] ++ passing (Identity False))
  putStrLn (display (Some (1 :: Int) :: Some Number))
  print (use ordered 'a', ages (Just [1, 2]), dimap length show (+ 1) "abc")
