{-# LANGUAGE PolyKinds #-}

-- | Two functors side by side.
module Data.Functor.Product (Product (..)) where

import Control.Applicative
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Functor.Classes

-- | A value of each functor.
data Product f g a = Pair (f a) (g a)

left :: Product f g a -> f a
left (Pair xs _) = xs

right :: Product f g a -> g a
right (Pair _ ys) = ys

instance (Functor f, Functor g) => Functor (Product f g) where
  fmap f (Pair xs ys) = Pair (fmap f xs) (fmap f ys)

instance (Foldable f, Foldable g) => Foldable (Product f g) where
  foldMap f (Pair xs ys) = foldMap f xs <> foldMap f ys

instance (Traversable f, Traversable g) => Traversable (Product f g) where
  traverse f (Pair xs ys) = liftA2 Pair (traverse f xs) (traverse f ys)

instance (Applicative f, Applicative g) => Applicative (Product f g) where
  pure x = Pair (pure x) (pure x)
  Pair fs gs <*> Pair xs ys = Pair (fs <*> xs) (gs <*> ys)

instance (Alternative f, Alternative g) => Alternative (Product f g) where
  empty = Pair empty empty
  Pair xs ys <|> Pair xs' ys' = Pair (xs <|> xs') (ys <|> ys')

instance (Monad f, Monad g) => Monad (Product f g) where
  Pair xs ys >>= next = Pair (xs >>= left . next) (ys >>= right . next)

instance (MonadPlus f, MonadPlus g) => MonadPlus (Product f g)

instance (MonadFix f, MonadFix g) => MonadFix (Product f g) where
  mfix f = Pair (mfix (left . f)) (mfix (right . f))

instance (MonadZip f, MonadZip g) => MonadZip (Product f g) where
  mzipWith f (Pair xs ys) (Pair xs' ys') = Pair (mzipWith f xs xs') (mzipWith f ys ys')

instance (Eq1 f, Eq1 g) => Eq1 (Product f g) where
  liftEq equal (Pair xs ys) (Pair xs' ys') = liftEq equal xs xs' && liftEq equal ys ys'

instance (Ord1 f, Ord1 g) => Ord1 (Product f g) where
  liftCompare order (Pair xs ys) (Pair xs' ys') = liftCompare order xs xs' <> liftCompare order ys ys'

instance (Show1 f, Show1 g) => Show1 (Product f g) where
  liftShowsPrec one list precedence (Pair xs ys) =
    showsBinaryWith (liftShowsPrec one list) (liftShowsPrec one list) "Pair" precedence xs ys

instance (Read1 f, Read1 g) => Read1 (Product f g) where
  liftReadPrec one list = readData (readBinaryWith (liftReadPrec one list) (liftReadPrec one list) "Pair" Pair)

instance (Eq1 f, Eq1 g, Eq a) => Eq (Product f g a) where (==) = eq1
instance (Ord1 f, Ord1 g, Ord a) => Ord (Product f g a) where compare = compare1
instance (Show1 f, Show1 g, Show a) => Show (Product f g a) where showsPrec = showsPrec1
instance (Read1 f, Read1 g, Read a) => Read (Product f g a) where readsPrec = readsPrec1
