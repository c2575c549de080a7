{-# LANGUAGE DerivingVia #-}

-- | "Data.Functor.Const", by its name in transformers.
module Data.Functor.Constant (Constant (..)) where

import Control.Applicative (Const (..))
import Data.Bifoldable
import Data.Bifunctor
import Data.Bitraversable
import Data.Functor.Classes
import Data.Functor.Contravariant (Contravariant (..))
import Text.Read (Read (..))

-- | An @a@, with an unused type @b@.
newtype Constant a b = Constant {getConstant :: a}
  deriving newtype (Eq, Ord, Semigroup, Monoid)
  deriving stock (Functor, Foldable, Traversable)
  deriving (Applicative, Eq1, Ord1) via Const a

instance Show a => Show1 (Constant a) where liftShowsPrec _ _ = showsPrec
instance Read a => Read1 (Constant a) where liftReadPrec _ _ = readPrec

instance Show a => Show (Constant a b) where
  showsPrec precedence = showsUnaryWith showsPrec "Constant" precedence . getConstant

instance Read a => Read (Constant a b) where
  readPrec = readData (readUnaryWith readPrec "Constant" Constant)

instance Bifunctor Constant where bimap f _ = Constant . f . getConstant
instance Bifoldable Constant where bifoldMap f _ = f . getConstant
instance Bitraversable Constant where bitraverse f _ = fmap Constant . f . getConstant
instance Contravariant (Constant a) where contramap _ = Constant . getConstant
instance Eq2 Constant where liftEq2 equal _ (Constant x) (Constant y) = equal x y
instance Ord2 Constant where liftCompare2 order _ (Constant x) (Constant y) = order x y
instance Read2 Constant where liftReadPrec2 one _ _ _ = readData (readUnaryWith one "Constant" Constant)
instance Show2 Constant where liftShowsPrec2 one _ _ _ level = showsUnaryWith one "Constant" level . getConstant
