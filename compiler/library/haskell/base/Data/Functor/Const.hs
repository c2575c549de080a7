{-# LANGUAGE DerivingStrategies, PolyKinds #-}

-- | The functor that ignores its argument.
module Data.Functor.Const (Const (..)) where

import Base.Bits
import Base.Core (Applicative (..), IsString)
import Base.Ix
import Base.Read
import Base.Show

-- | An @a@, with an unused type @b@.
newtype Const a b = Const { getConst :: a }
  deriving newtype
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits
    , Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat
    )

instance Show a => Show (Const a b) where
  showsPrec precedence (Const x) = showsUnaryWith showsPrec "Const" precedence x

instance Read a => Read (Const a b) where
  readPrec = parens (readUnaryWith readPrec "Const" Const)

instance Functor (Const a) where
  fmap _ (Const x) = Const x

instance Monoid a => Applicative (Const a) where
  pure _ = Const mempty
  Const x <*> Const y = Const (x <> y)
  liftA2 _ (Const x) (Const y) = Const (x <> y)

instance Foldable (Const a) where
  foldMap _ _ = mempty

instance Traversable (Const a) where
  traverse _ (Const x) = pure (Const x)
