{-# LANGUAGE DerivingVia #-}

-- | Order.
module Data.Ord (Ord (..), Ordering (..), comparing, Down (..), clamp) where

import Base.Bits
import Base.Ix
import Base.Read
import Base.Show
import Data.Functor.Identity

-- | Compares what a function makes of two values.
comparing :: Ord a => (b -> a) -> b -> b -> Ordering
{-# INLINE comparing #-}
comparing key = \x y -> compare (key x) (key y)

-- | The opposite order.
newtype Down a = Down { getDown :: a }
  deriving stock (Functor, Foldable, Traversable)
  deriving newtype (Eq, Ix, Semigroup, Monoid, Bits, FiniteBits, Num, Real, Fractional, Floating, RealFrac, RealFloat)
  deriving (Applicative, Monad) via Identity

instance Ord a => Ord (Down a) where
  compare (Down x) (Down y) = compare y x

instance Bounded a => Bounded (Down a) where
  minBound = Down maxBound
  maxBound = Down minBound

instance Show a => Show (Down a) where
  showsPrec precedence (Down x) = showsUnaryWith showsPrec "Down" precedence x

instance Read a => Read (Down a) where
  readPrec = parens (readUnaryWith readPrec "Down" Down)

-- | The nearest value from a low one to a high one.
clamp :: Ord a => (a, a) -> a -> a
clamp (low, high) x = min high (max x low)
