-- | Consumers, which are mapped over on their input.
module Data.Functor.Contravariant
  ( Contravariant (..), phantom, (>$<), (>$$<), ($<)
  , Predicate (..), Comparison (..), defaultComparison
  , Equivalence (..), defaultEquivalence, comparisonEquivalence, Op (..)
  ) where

import qualified Control.Category as Category
import Data.Function (on)
import Data.Functor.Compose
import Data.Functor.Const
import Data.Functor.Product
import Data.Functor.Sum
import Data.Monoid (Alt (..))
import Data.Proxy

infixl 4 >$, $<, >$<, >$$<

-- | Types that consume values of their argument.
class Contravariant f where
  contramap :: (a -> b) -> f b -> f a
  (>$) :: b -> f b -> f a
  (>$) = contramap . const

-- | A type that is both kinds of functor does not use its argument.
phantom :: (Functor f, Contravariant f) => f a -> f b
phantom x = () >$ (() <$ x)

-- | 'contramap' as an operator.
(>$<) :: Contravariant f => (a -> b) -> f b -> f a
(>$<) = contramap

-- | '>$<' with its operands swapped.
(>$$<) :: Contravariant f => f b -> (a -> b) -> f a
(>$$<) = flip contramap

-- | '>$' with its operands swapped.
($<) :: Contravariant f => f b -> b -> f a
($<) = flip (>$)

-- | A test. '<>' is conjunction.
newtype Predicate a = Predicate { getPredicate :: a -> Bool }

instance Contravariant Predicate where
  contramap f (Predicate test) = Predicate (test . f)

instance Semigroup (Predicate a) where
  Predicate p <> Predicate q = Predicate (\x -> p x && q x)

instance Monoid (Predicate a) where
  mempty = Predicate (const True)

-- | An order. With '<>' the second breaks the ties of the first.
newtype Comparison a = Comparison { getComparison :: a -> a -> Ordering }
  deriving (Semigroup, Monoid)

instance Contravariant Comparison where
  contramap f (Comparison order) = Comparison (order `on` f)

-- | The order of 'compare'.
defaultComparison :: Ord a => Comparison a
defaultComparison = Comparison compare

-- | An equivalence relation. '<>' is conjunction.
newtype Equivalence a = Equivalence { getEquivalence :: a -> a -> Bool }

instance Contravariant Equivalence where
  contramap f (Equivalence related) = Equivalence (related `on` f)

instance Semigroup (Equivalence a) where
  Equivalence p <> Equivalence q = Equivalence (\x y -> p x y && q x y)

instance Monoid (Equivalence a) where
  mempty = Equivalence (\_ _ -> True)

-- | The relation of '=='.
defaultEquivalence :: Eq a => Equivalence a
defaultEquivalence = Equivalence (==)

-- | The ties of an order.
comparisonEquivalence :: Comparison a -> Equivalence a
comparisonEquivalence (Comparison order) = Equivalence (\x y -> order x y == EQ)

-- | A function, with its type arguments swapped.
newtype Op a b = Op { getOp :: b -> a }
  deriving (Semigroup, Monoid)

instance Contravariant (Op a) where
  contramap f (Op g) = Op (g . f)

instance Category.Category Op where
  id = Op id
  Op f . Op g = Op (g . f)

instance Contravariant Proxy where
  contramap _ _ = Proxy

instance Contravariant (Const a) where
  contramap _ (Const x) = Const x

instance Contravariant f => Contravariant (Alt f) where
  contramap f (Alt x) = Alt (contramap f x)

instance (Functor f, Contravariant g) => Contravariant (Compose f g) where
  contramap f (Compose xs) = Compose (fmap (contramap f) xs)

instance (Contravariant f, Contravariant g) => Contravariant (Product f g) where
  contramap f (Pair x y) = Pair (contramap f x) (contramap f y)

instance (Contravariant f, Contravariant g) => Contravariant (Sum f g) where
  contramap f (InL x) = InL (contramap f x)
  contramap f (InR y) = InR (contramap f y)

instance Num a => Num (Op a b) where
  (+) = pointwise (+)
  (-) = pointwise (-)
  (*) = pointwise (*)
  abs = after abs
  signum = after signum
  fromInteger = Op . const . fromInteger

instance Fractional a => Fractional (Op a b) where
  (/) = pointwise (/)
  recip = after recip
  fromRational = Op . const . fromRational

instance Floating a => Floating (Op a b) where
  pi = Op (const pi)
  (**) = pointwise (**)
  logBase = pointwise logBase
  exp = after exp; log = after log; sqrt = after sqrt
  sin = after sin; cos = after cos; tan = after tan; asin = after asin; acos = after acos; atan = after atan
  sinh = after sinh; cosh = after cosh; tanh = after tanh; asinh = after asinh; acosh = after acosh; atanh = after atanh

after :: (a -> a) -> Op a b -> Op a b
after f (Op g) = Op (f . g)

pointwise :: (a -> a -> a) -> Op a b -> Op a b -> Op a b
pointwise combine (Op f) (Op g) = Op (liftA2 combine f g)
