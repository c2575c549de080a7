{-# LANGUAGE PolyKinds #-}

-- | One functor inside another.
module Data.Functor.Compose (Compose (..)) where

import Control.Applicative
import Data.Functor.Classes

infixr 9 `Compose`

-- | The composition of two functors.
newtype Compose f g a = Compose { getCompose :: f (g a) }

instance (Functor f, Functor g) => Functor (Compose f g) where
  fmap f (Compose xs) = Compose (fmap (fmap f) xs)

instance (Foldable f, Foldable g) => Foldable (Compose f g) where
  foldMap f (Compose xs) = foldMap (foldMap f) xs

instance (Traversable f, Traversable g) => Traversable (Compose f g) where
  traverse f (Compose xs) = Compose <$> traverse (traverse f) xs

instance (Applicative f, Applicative g) => Applicative (Compose f g) where
  pure = Compose . pure . pure
  Compose fs <*> Compose xs = Compose (liftA2 (<*>) fs xs)
  liftA2 f (Compose xs) (Compose ys) = Compose (liftA2 (liftA2 f) xs ys)

instance (Alternative f, Applicative g) => Alternative (Compose f g) where
  empty = Compose empty
  Compose xs <|> Compose ys = Compose (xs <|> ys)

instance (Eq1 f, Eq1 g) => Eq1 (Compose f g) where
  liftEq equal (Compose xs) (Compose ys) = liftEq (liftEq equal) xs ys

instance (Ord1 f, Ord1 g) => Ord1 (Compose f g) where
  liftCompare order (Compose xs) (Compose ys) = liftCompare (liftCompare order) xs ys

instance (Show1 f, Show1 g) => Show1 (Compose f g) where
  liftShowsPrec one list precedence (Compose xs) =
    showsUnaryWith (liftShowsPrec (liftShowsPrec one list) (liftShowList one list)) "Compose" precedence xs

instance (Read1 f, Read1 g) => Read1 (Compose f g) where
  liftReadPrec one list =
    readData (readUnaryWith (liftReadPrec (liftReadPrec one list) (liftReadListPrec one list)) "Compose" Compose)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Compose f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Compose f g a) where compare = compare1
instance (Show1 f, Show1 g, Show a) => Show (Compose f g a) where showsPrec = showsPrec1
instance (Read1 f, Read1 g, Read a) => Read (Compose f g a) where readsPrec = readsPrec1
