-- TypeFamilies and DataKinds: closed, open and associated families over promoted naturals and lists.
{-# LANGUAGE TypeFamilies, DataKinds, GADTs, KindSignatures, TypeOperators, UndecidableInstances #-}
{-# LANGUAGE ScopedTypeVariables, FlexibleContexts, FlexibleInstances, ConstraintKinds, PolyKinds #-}
{-# LANGUAGE TypeApplications, AllowAmbiguousTypes, RankNTypes #-}
module Main where

import Data.Kind (Constraint, Type)

data Nat = Z | S Nat

type family (a :: Nat) + (b :: Nat) :: Nat where
  'Z + b = b
  'S a + b = 'S (a + b)

infixr 5 :>
data Vec (n :: Nat) a where
  Nil :: Vec 'Z a
  (:>) :: a -> Vec n a -> Vec ('S n) a

append :: Vec n a -> Vec m a -> Vec (n + m) a
append Nil ys = ys
append (x :> xs) ys = x :> append xs ys

toList :: Vec n a -> [a]
toList Nil = []
toList (x :> xs) = x : toList xs

class Known (n :: Nat) where value :: Int
instance Known 'Z where value = 0
instance Known n => Known ('S n) where value = 1 + value @n

size :: forall n a. Known n => Vec n a -> Int
size _ = value @n

infixr 5 :&
data HList (ts :: [Type]) where
  End :: HList '[]
  (:&) :: t -> HList ts -> HList (t ': ts)

type family All (c :: Type -> Constraint) (ts :: [Type]) :: Constraint where
  All c '[] = ()
  All c (t ': ts) = (c t, All c ts)

shown :: All Show ts => HList ts -> [String]
shown End = []
shown (x :& xs) = show x : shown xs

class Container f where
  type Element f
  empty :: f
  insert :: Element f -> f -> f
  elements :: f -> [Element f]

instance Container [a] where
  type Element [a] = a
  empty = []
  insert = (:)
  elements = id

newtype Bits = Bits Integer

instance Container Bits where
  type Element Bits = Bool
  empty = Bits 1
  insert b (Bits n) = Bits (2 * n + toInteger (fromEnum b))
  elements (Bits 1) = []
  elements (Bits n) = odd n : elements (Bits (n `div` 2))

convert :: (Container f, Container g, Element f ~ Element g) => f -> g
convert = foldr insert empty . elements

twice x c = insert x (insert x c)

type family Result a
type instance Result Int = Bool
type instance Result Bool = String

class Step a where step :: a -> Result a
instance Step Int where step = even
instance Step Bool where step = show

main :: IO ()
main = do
  let v = append (1 :> 2 :> Nil) (3 :> Nil)
  print (toList v, size v)
  print (shown ('x' :& True :& [1.5 :: Double] :& End))
  print (elements (convert [True, False, False] :: Bits))
  print (twice 'a' "b", elements (twice True (empty :: Bits)))
  putStrLn (step (step (4 :: Int)))
