{-# LANGUAGE MagicHash, NoStarIsType #-}

-- | Numbers, strings and characters in types, and custom type errors.
module GHC.TypeLits
  ( Nat, Natural, KnownNat, natVal, natVal', SomeNat (..), someNatVal, sameNat, cmpNat
  , SNat (SNat), natSing, fromSNat, withSomeSNat, withKnownNat
  , type (+), type (-), type (*), type (^), Div, Mod, Log2, type (<=?), type (<=), CmpNat
  , Symbol, KnownSymbol, symbolVal, symbolVal', SomeSymbol (..), someSymbolVal, sameSymbol, cmpSymbol
  , SSymbol (SSymbol), symbolSing, fromSSymbol, withSomeSSymbol, withKnownSymbol
  , CmpSymbol, AppendSymbol, ConsSymbol, UnconsSymbol
  , KnownChar, charVal, SomeChar (..), someCharVal, sameChar, cmpChar
  , SChar (SChar), charSing, fromSChar, withSomeSChar, withKnownChar
  , CmpChar, CharToNat, NatToChar, OrderingI (..), TypeError, ErrorMessage (..)
  ) where

import Base.Literals
import Base.Representation (Proxy#)
import Base.Singletons
import Data.Proxy (Proxy (..))
import Data.Type.Equality ((:~:))
import Data.Type.Ord (OrderingI (..))
import GHC.TypeNats (Natural, SomeNat (..), cmpNat, natSing, sameNat)

-- | 'natVal', of an unlifted proxy.
natVal' :: forall n. KnownNat n => Proxy# n -> Integer
natVal' _ = natVal (Proxy :: Proxy n)

-- | 'symbolVal', of an unlifted proxy.
symbolVal' :: forall s. KnownSymbol s => Proxy# s -> String
symbolVal' _ = symbolVal (Proxy :: Proxy s)

-- | Lifts a number to a type, unless it is negative.
someNatVal :: Integer -> Maybe SomeNat
someNatVal n = if n < 0 then Nothing else Just (withValue (Needing SomeNat :: Needing KnownNat SomeNat) n)

-- | The number that a value stands for.
fromSNat :: SNat n -> Integer
fromSNat (UnsafeSNat n) = n

-- | Lifts a number to a type, with the value that stands for that unless it is negative.
withSomeSNat :: Integer -> (forall n. Maybe (SNat n) -> r) -> r
withSomeSNat n continue = continue (if n < 0 then Nothing else Just (UnsafeSNat n))

-- | Lifts a string to a type.
someSymbolVal :: String -> SomeSymbol
someSymbolVal = withValue (Needing SomeSymbol :: Needing KnownSymbol SomeSymbol)

-- | A string that is not known until run time.
data SomeSymbol = forall n. KnownSymbol n => SomeSymbol (Proxy n)

instance Eq SomeSymbol where
  SomeSymbol a == SomeSymbol b = symbolVal a == symbolVal b

instance Ord SomeSymbol where
  compare (SomeSymbol a) (SomeSymbol b) = compare (symbolVal a) (symbolVal b)

instance Show SomeSymbol where
  showsPrec d (SomeSymbol a) = showsPrec d (symbolVal a)

instance Read SomeSymbol where
  readsPrec d text = [(someSymbolVal a, rest) | (a, rest) <- readsPrec d text]

-- | Proof that two strings are the same, if they are.
sameSymbol :: forall a b proxy proxy'. (KnownSymbol a, KnownSymbol b) => proxy a -> proxy' b -> Maybe (a :~: b)
sameSymbol a b = sameIf (symbolVal a == symbolVal b)

-- | Proof of the order of two strings.
cmpSymbol :: forall a b proxy proxy'. (KnownSymbol a, KnownSymbol b) => proxy a -> proxy' b -> OrderingI a b
cmpSymbol a b = orderedAs (compare (symbolVal a) (symbolVal b))

-- | The value that stands for a known string.
symbolSing :: forall n. KnownSymbol n => SSymbol n
symbolSing = SSymbol

-- | The string that a value stands for.
fromSSymbol :: SSymbol n -> String
fromSSymbol (UnsafeSSymbol a) = a

-- | Lifts a string to a type, with the value that stands for that.
withSomeSSymbol :: String -> (forall n. SSymbol n -> r) -> r
withSomeSSymbol a continue = continue (UnsafeSSymbol a)

-- | Lifts a character to a type.
someCharVal :: Char -> SomeChar
someCharVal = withValue (Needing SomeChar :: Needing KnownChar SomeChar)

-- | A character that is not known until run time.
data SomeChar = forall n. KnownChar n => SomeChar (Proxy n)

instance Eq SomeChar where
  SomeChar a == SomeChar b = charVal a == charVal b

instance Ord SomeChar where
  compare (SomeChar a) (SomeChar b) = compare (charVal a) (charVal b)

instance Show SomeChar where
  showsPrec d (SomeChar a) = showsPrec d (charVal a)

instance Read SomeChar where
  readsPrec d text = [(someCharVal a, rest) | (a, rest) <- readsPrec d text]

-- | Proof that two characters are the same, if they are.
sameChar :: forall a b proxy proxy'. (KnownChar a, KnownChar b) => proxy a -> proxy' b -> Maybe (a :~: b)
sameChar a b = sameIf (charVal a == charVal b)

-- | Proof of the order of two characters.
cmpChar :: forall a b proxy proxy'. (KnownChar a, KnownChar b) => proxy a -> proxy' b -> OrderingI a b
cmpChar a b = orderedAs (compare (charVal a) (charVal b))

-- | The value that stands for a known character.
charSing :: forall n. KnownChar n => SChar n
charSing = SChar

-- | The character that a value stands for.
fromSChar :: SChar n -> Char
fromSChar (UnsafeSChar a) = a

-- | Lifts a character to a type, with the value that stands for that.
withSomeSChar :: Char -> (forall n. SChar n -> r) -> r
withSomeSChar a continue = continue (UnsafeSChar a)
