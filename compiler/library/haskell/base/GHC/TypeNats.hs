{-# LANGUAGE MagicHash, NoStarIsType #-}

-- | Numbers in types, whose values are 'Natural'.
module GHC.TypeNats
  ( Nat, Natural, KnownNat, natVal, natVal', SomeNat (..), someNatVal, sameNat, cmpNat
  , SNat (SNat), natSing, fromSNat, withSomeSNat, withKnownNat
  , type (+), type (-), type (*), type (^), Div, Mod, Log2, type (<=?), type (<=), CmpNat
  ) where

import Base.Literals hiding (natVal)
import qualified Base.Literals as Literals
import Base.Representation (Proxy#)
import Base.Singletons
import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:))
import Data.Type.Ord (OrderingI)
import Numeric.Natural

-- | The value of a number.
natVal :: forall n proxy. KnownNat n => proxy n -> Natural
natVal = fromInteger . Literals.natVal

-- | 'natVal', of an unlifted proxy.
natVal' :: forall n. KnownNat n => Proxy# n -> Natural
natVal' _ = natVal (Proxy :: Proxy n)

-- | Lifts a number to a type.
someNatVal :: Natural -> SomeNat
someNatVal = withValue (Needing SomeNat :: Needing KnownNat SomeNat) . toInteger

-- | A number that is not known until run time.
data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

instance Eq SomeNat where
  SomeNat a == SomeNat b = natVal a == natVal b

instance Ord SomeNat where
  compare (SomeNat a) (SomeNat b) = compare (natVal a) (natVal b)

instance Show SomeNat where
  showsPrec d (SomeNat a) = showsPrec d (natVal a)

instance Read SomeNat where
  readsPrec d text = [(someNatVal a, rest) | (a, rest) <- readsPrec d text]

-- | Proof that two numbers are the same, if they are.
sameNat :: forall a b proxy proxy'. (KnownNat a, KnownNat b) => proxy a -> proxy' b -> Maybe (a :~: b)
sameNat a b = sameIf (natVal a == natVal b)

-- | Proof of the order of two numbers.
cmpNat :: forall a b proxy proxy'. (KnownNat a, KnownNat b) => proxy a -> proxy' b -> OrderingI a b
cmpNat a b = orderedAs (compare (natVal a) (natVal b))

-- | The value that stands for a known number.
natSing :: forall n. KnownNat n => SNat n
natSing = SNat

-- | The number that a value stands for.
fromSNat :: SNat n -> Natural
fromSNat (UnsafeSNat n) = fromInteger n

-- | Lifts a number to a type, with the value that stands for that.
withSomeSNat :: Natural -> (forall n. SNat n -> r) -> r
withSomeSNat n continue = continue (UnsafeSNat (toInteger n))
