{-# LANGUAGE DataKinds, MagicHash, NoStarIsType, TypeFamilies #-}

-- | Numbers and strings in types. The compiler supplies the instances and the families' equations.
module GHC.TypeLits
  ( Nat, Symbol, KnownNat, KnownSymbol, natVal, symbolVal, natVal', symbolVal'
  , SomeNat (..), SomeSymbol (..), someNatVal, someSymbolVal, sameNat, sameSymbol
  , type (+), type (-), type (*), type (^), Div, Mod, type (<=?), type (<=), CmpNat, CmpSymbol, AppendSymbol
  ) where

import Base.Representation (Proxy#)
import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:) (..))
import Unsafe.Coerce (unsafeCoerce)

infix 4 <=, <=?
infixl 6 +, -
infixl 7 *, `Div`, `Mod`
infixr 8 ^

-- | The kind of the natural numbers.
data Nat

-- | The kind of strings.
data Symbol

-- | The numbers whose values are known at run time.
class KnownNat (n :: Nat)

-- | The strings whose values are known at run time.
class KnownSymbol (s :: Symbol)

-- | The sum.
type family (a :: Nat) + (b :: Nat) :: Nat

-- | The difference, where it is not negative.
type family (a :: Nat) - (b :: Nat) :: Nat

-- | The product.
type family (a :: Nat) * (b :: Nat) :: Nat

-- | The power.
type family (a :: Nat) ^ (b :: Nat) :: Nat

-- | The quotient, rounded down.
type family Div (a :: Nat) (b :: Nat) :: Nat

-- | The remainder.
type family Mod (a :: Nat) (b :: Nat) :: Nat

-- | Whether the first is at most the second.
type family (a :: Nat) <=? (b :: Nat) :: Bool

-- | The constraint that the first is at most the second.
type a <= b = (a <=? b) ~ 'True

-- | The order of two numbers.
type family CmpNat (a :: Nat) (b :: Nat) :: Ordering

-- | The order of two strings.
type family CmpSymbol (a :: Symbol) (b :: Symbol) :: Ordering

-- | One string after the other.
type family AppendSymbol (a :: Symbol) (b :: Symbol) :: Symbol

-- The dictionary of each class is the value itself, so `const` reads it.

-- | The value of a number.
foreign import link "Base.Core.const" natVal :: forall n proxy. KnownNat n => proxy n -> Integer

-- | The value of a string.
foreign import link "Base.Core.const" symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String

-- | A number that is not known until run time.
data SomeNat = forall n. KnownNat n => SomeNat (Proxy n)

-- | A string that is not known until run time.
data SomeSymbol = forall s. KnownSymbol s => SomeSymbol (Proxy s)

-- | Lifts a number to a type, unless it is negative.
someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n < 0 then Nothing else Just (withDictionary (WithNat SomeNat) n)

-- | Lifts a string to a type.
someSymbolVal :: String -> SomeSymbol
someSymbolVal = withDictionary (WithSymbol SomeSymbol)

newtype WithNat r = WithNat (forall n. KnownNat n => Proxy n -> r)

newtype WithSymbol r = WithSymbol (forall s. KnownSymbol s => Proxy s -> r)

withDictionary :: with r -> value -> r
withDictionary continue value = unsafeCoerce continue value Proxy

-- | Proof that two numbers are the same, if they are.
sameNat :: (KnownNat a, KnownNat b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameNat a b = if natVal a == natVal b then Just (unsafeCoerce Refl) else Nothing

-- | Proof that two strings are the same, if they are.
sameSymbol :: (KnownSymbol a, KnownSymbol b) => Proxy a -> Proxy b -> Maybe (a :~: b)
sameSymbol a b = if symbolVal a == symbolVal b then Just (unsafeCoerce Refl) else Nothing

instance Eq SomeNat where
  SomeNat a == SomeNat b = natVal a == natVal b

instance Show SomeNat where
  showsPrec d (SomeNat n) = showsPrec d (natVal n)

instance Eq SomeSymbol where
  SomeSymbol a == SomeSymbol b = symbolVal a == symbolVal b

instance Show SomeSymbol where
  showsPrec d (SomeSymbol s) = showsPrec d (symbolVal s)

-- | 'natVal' and 'symbolVal', of an unlifted proxy.
natVal' :: forall n. KnownNat n => Proxy# n -> Integer
natVal' _ = natVal (Proxy :: Proxy n)

symbolVal' :: forall s. KnownSymbol s => Proxy# s -> String
symbolVal' _ = symbolVal (Proxy :: Proxy s)
