{-# LANGUAGE DerivingStrategies #-}

-- | Whole numbers from zero up.
module Numeric.Natural (Natural, minusNaturalMaybe) where

import Base.Bits
import Base.Exception (underflowError)
import Base.Ix

-- | An 'Integer' that is not negative. An operation that would make it so raises @Underflow@.
newtype Natural = Natural Integer
  deriving newtype (Eq, Ord, Real, Integral, Show)

instance Num Natural where
  Natural a + Natural b = Natural (a + b)
  Natural a - Natural b = fromInteger (a - b)
  Natural a * Natural b = Natural (a * b)
  abs n = n
  signum (Natural a) = Natural (signum a)
  fromInteger a = if a < 0 then underflowError else Natural a

instance Enum Natural where
  succ n = n + 1
  pred n = n - 1
  toEnum n = if n < 0 then error "toEnum: unexpected negative Int" else Natural (toInteger n)
  fromEnum (Natural a) = if fromEnum a < 0 then error "fromEnum: out of Int range" else fromEnum a
  enumFrom (Natural a) = map Natural [a ..]
  enumFromThen (Natural a) (Natural b) = map Natural (if b >= a then [a, b ..] else [a, b .. 0])
  enumFromTo (Natural a) (Natural c) = map Natural [a .. c]
  enumFromThenTo (Natural a) (Natural b) (Natural c) = map Natural [a, b .. c]

instance Ix Natural where
  range (low, high) = [low .. high]
  inRange (low, high) i = low <= i && i <= high
  index bounds@(low, _) i = if inRange bounds i then fromIntegral (i - low) else indexError bounds i "Natural"

instance Read Natural where
  readsPrec precedence text = [(Natural a, rest) | (a, rest) <- readsPrec precedence text, a >= 0]

instance Bits Natural where
  Natural a .&. Natural b = Natural (a .&. b)
  Natural a .|. Natural b = Natural (a .|. b)
  xor (Natural a) (Natural b) = Natural (xor a b)
  complement _ = error "Bits.complement: Natural complement undefined"
  shift (Natural a) count = Natural (shift a count)
  shiftL (Natural a) count = Natural (shiftL a count)
  shiftR (Natural a) count = Natural (shiftR a count)
  rotate = shift
  zeroBits = Natural 0
  bit i = Natural (bit i)
  clearBit (Natural a) i = Natural (clearBit a i)
  testBit (Natural a) = testBit a
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Natural)"
  isSigned _ = False
  popCount (Natural a) = popCount a

-- | The difference, unless it is negative.
minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe a b = if a >= b then Just (a - b) else Nothing
