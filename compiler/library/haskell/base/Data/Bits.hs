{-# LANGUAGE DerivingStrategies #-}

-- | Bitwise operations.
module Data.Bits (module Base.Bits, module Data.Bits) where

import Base.Bits

infixl 6 .^.
infixl 8 .<<., .>>., !<<., !>>.

-- | Every bit set.
oneBits :: FiniteBits a => a
oneBits = complement zeroBits

-- | 'xor'.
(.^.) :: Bits a => a -> a -> a
(.^.) = xor

-- | 'shiftL', 'shiftR', and their unsafe forms.
(.<<.), (.>>.), (!<<.), (!>>.) :: Bits a => a -> Int -> a
(.<<.) = shiftL
(.>>.) = shiftR
(!<<.) = unsafeShiftL
(!>>.) = unsafeShiftR

-- | Bits under conjunction.
newtype And a = And { getAnd :: a }
  deriving stock (Read, Show)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (And a) where (<>) = (.&.)
instance FiniteBits a => Monoid (And a) where mempty = oneBits

-- | Bits under disjunction.
newtype Ior a = Ior { getIor :: a }
  deriving stock (Read, Show)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Ior a) where (<>) = (.|.)
instance Bits a => Monoid (Ior a) where mempty = zeroBits

-- | Bits under exclusive disjunction.
newtype Xor a = Xor { getXor :: a }
  deriving stock (Read, Show)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance Bits a => Semigroup (Xor a) where (<>) = xor
instance Bits a => Monoid (Xor a) where mempty = zeroBits

-- | Bits under equivalence.
newtype Iff a = Iff { getIff :: a }
  deriving stock (Read, Show)
  deriving newtype (Eq, Bounded, Enum, Bits, FiniteBits)

instance FiniteBits a => Semigroup (Iff a) where x <> y = complement (xor x y)
instance FiniteBits a => Monoid (Iff a) where mempty = oneBits
