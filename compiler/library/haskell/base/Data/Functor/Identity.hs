{-# LANGUAGE DerivingStrategies #-}

-- | The functor without an effect.
module Data.Functor.Identity (Identity (..)) where

import Base.Bits
import Base.Core (Applicative (..), IsString)
import Base.Ix
import Base.Read
import Base.Show

-- | Just a value.
newtype Identity a = Identity { runIdentity :: a }
  deriving newtype
    ( Eq, Ord, Bounded, Enum, Ix, Semigroup, Monoid, IsString, Bits, FiniteBits
    , Num, Real, Integral, Fractional, Floating, RealFrac, RealFloat
    )

instance Show a => Show (Identity a) where
  showsPrec precedence (Identity x) = showsUnaryWith showsPrec "Identity" precedence x

instance Read a => Read (Identity a) where
  readPrec = parens (readUnaryWith readPrec "Identity" Identity)

instance Functor Identity where
  fmap f (Identity x) = Identity (f x)

instance Applicative Identity where
  pure = Identity
  Identity f <*> Identity x = Identity (f x)
  liftA2 f (Identity x) (Identity y) = Identity (f x y)
  _ *> second = second

instance Monad Identity where
  Identity x >>= next = next x

instance Foldable Identity where
  foldMap f (Identity x) = f x
  foldr f end (Identity x) = f x end

instance Traversable Identity where
  traverse f (Identity x) = Identity <$> f x
