{-# LANGUAGE DataKinds, NoStarIsType, TypeFamilies #-}

-- | What the type checker knows of literals in types. It supplies the instances and the families' equations.
module Base.Literals where

import Base.Primitive (unsafeCoerce)
import Base.Types (Proxy (..))

infix 4 <=, <=?
infixl 5 :$$:
infixl 6 +, -, :<>:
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

-- | The characters whose values are known at run time.
class KnownChar (c :: Char)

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

-- | The logarithm to base 2, rounded down.
type family Log2 (a :: Nat) :: Nat

-- | The order of two characters.
type family CmpChar (a :: Char) (b :: Char) :: Ordering

-- | A character before a string.
type family ConsSymbol (a :: Char) (b :: Symbol) :: Symbol

-- | The first character of a string, and the rest.
type family UnconsSymbol (a :: Symbol) :: Maybe (Char, Symbol)

-- | The code point of a character.
type family CharToNat (a :: Char) :: Nat

-- | The character with a code point.
type family NatToChar (a :: Nat) :: Char

-- | The text of a 'TypeError'.
data ErrorMessage
  = Text Symbol
  | forall t. ShowType t
  | ErrorMessage :<>: ErrorMessage -- ^ Side by side.
  | ErrorMessage :$$: ErrorMessage -- ^ One above the other.

-- | A type or a constraint that stops the compilation with this message, wherever it is needed.
type family TypeError (message :: ErrorMessage) :: b

-- The dictionary of each class is the value itself, so `const` reads it.

-- | The value of a number.
foreign import link "Base.Core.const" natVal :: forall n proxy. KnownNat n => proxy n -> Integer

-- | The value of a string.
foreign import link "Base.Core.const" symbolVal :: forall s proxy. KnownSymbol s => proxy s -> String

-- | The value of a character.
foreign import link "Base.Core.const" charVal :: forall c proxy. KnownChar c => proxy c -> Char

-- | Something that needs the class @c@ of any type.
newtype Needing c r = Needing (forall a. c a => Proxy a -> r)

-- | Supplies the class, for a type that stands for this value.
withValue :: Needing c r -> value -> r
withValue continue value = unsafeCoerce continue value Proxy
