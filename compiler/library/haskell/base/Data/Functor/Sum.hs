{-# LANGUAGE PolyKinds #-}

-- | A choice of two functors.
module Data.Functor.Sum (Sum (..)) where

import Control.Applicative ((<|>))
import Data.Functor.Classes

-- | A value of one functor or the other.
data Sum f g a = InL (f a) | InR (g a)
  deriving (Functor, Foldable, Traversable)

instance (Eq1 f, Eq1 g) => Eq1 (Sum f g) where
  liftEq equal (InL xs) (InL ys) = liftEq equal xs ys
  liftEq equal (InR xs) (InR ys) = liftEq equal xs ys
  liftEq _ _ _ = False

instance (Ord1 f, Ord1 g) => Ord1 (Sum f g) where
  liftCompare order (InL xs) (InL ys) = liftCompare order xs ys
  liftCompare order (InR xs) (InR ys) = liftCompare order xs ys
  liftCompare _ (InL _) _ = LT
  liftCompare _ (InR _) _ = GT

instance (Show1 f, Show1 g) => Show1 (Sum f g) where
  liftShowsPrec one list precedence (InL xs) = showsUnaryWith (liftShowsPrec one list) "InL" precedence xs
  liftShowsPrec one list precedence (InR xs) = showsUnaryWith (liftShowsPrec one list) "InR" precedence xs

instance (Read1 f, Read1 g) => Read1 (Sum f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec one list) "InL" InL <|> readUnaryWith (liftReadPrec one list) "InR" InR)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Sum f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Sum f g a) where compare = compare1
instance (Show1 f, Show1 g, Show a) => Show (Sum f g a) where showsPrec = showsPrec1
instance (Read1 f, Read1 g, Read a) => Read (Sum f g a) where readsPrec = readsPrec1
