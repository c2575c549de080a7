{-# LANGUAGE NoImplicitPrelude, DerivingStrategies #-}

-- | The classes of bitwise operations, and the instances that the others derive theirs from.
module Base.Bits
  ( Bits (..), FiniteBits (..), bitDefault, testBitDefault, popCountDefault, toIntegralSized
  ) where

import Base.Core
import Base.Exception (overflowError)
import Base.Num
import Base.Primitive
import Base.Real
import Base.Sized
import Base.Word

infixl 8 `shift`, `rotate`, `shiftL`, `shiftR`, `rotateL`, `rotateR`
infixl 7 .&.
infixl 6 `xor`
infixl 5 .|.

-- | Types made of bits, numbered from 0 at the least significant end.
class Eq a => Bits a where
  (.&.), (.|.), xor :: a -> a -> a
  complement :: a -> a
  shift, shiftL, shiftR, unsafeShiftL, unsafeShiftR :: a -> Int -> a
  rotate, rotateL, rotateR :: a -> Int -> a
  zeroBits :: a
  bit :: Int -> a
  setBit, clearBit, complementBit :: a -> Int -> a
  testBit :: a -> Int -> Bool
  bitSizeMaybe :: a -> Maybe Int
  bitSize :: a -> Int
  isSigned :: a -> Bool
  popCount :: a -> Int

  shift x count = if count >= 0 then shiftL x count else shiftR x (negate count)
  shiftL x count = shift x count
  shiftR x count = shift x (negate count)
  unsafeShiftL x count = shiftL x count
  unsafeShiftR x count = shiftR x count
  rotate x count = if count >= 0 then rotateL x count else rotateR x (negate count)
  rotateL x count = rotate x count
  rotateR x count = rotate x (negate count)
  zeroBits = clearBit (bit 0) 0
  setBit x i = x .|. bit i
  clearBit x i = x .&. complement (bit i)
  complementBit x i = x `xor` bit i
  bitSize x = maybe (error "bitSize is undefined") id (bitSizeMaybe x)

-- | Types with a fixed number of bits.
class Bits a => FiniteBits a where
  finiteBitSize, countLeadingZeros, countTrailingZeros :: a -> Int
  countLeadingZeros x = finiteBitSize x - 1 - until (\i -> i < 0 || testBit x i) (subtract 1) (finiteBitSize x - 1)
  countTrailingZeros x = until (\i -> i >= finiteBitSize x || testBit x i) (+ 1) 0

-- | 'bit' for a number.
bitDefault :: (Bits a, Num a) => Int -> a
{-# INLINE bitDefault #-}
bitDefault i = shiftL 1 i

-- | 'testBit' for a number.
testBitDefault :: (Bits a, Num a) => a -> Int -> Bool
{-# INLINE testBitDefault #-}
testBitDefault x i = x .&. bit i /= 0

-- | 'popCount' for a number.
popCountDefault :: (Bits a, Num a) => a -> Int
popCountDefault = go 0
  where go !count x = if x == 0 then count else go (count + 1) (x .&. (x - 1))

-- | Converts a number, if the other type has it.
toIntegralSized :: (Integral a, Integral b, Bits a, Bits b) => a -> Maybe b
toIntegralSized x
  | x < 0 && not (isSigned converted) = Nothing
  | toInteger converted == toInteger x = Just converted
  | otherwise = Nothing
  where converted = fromIntegral x

-- | A negative count of a one-way shift is an overflow.
checkedCount :: Int -> Int
{-# INLINE checkedCount #-}
checkedCount count = if count >= 0 then count else overflowError

instance Bits Int where
  (.&.) = intAnd
  (.|.) = intOr
  xor = intXor
  complement n = intXor n (-1)
  shiftL n count = intShiftLeft n (checkedCount count)
  shiftR n count = intShiftRight n (checkedCount count)
  unsafeShiftL = intShiftLeft
  unsafeShiftR = intShiftRight
  rotate n count = let left = intAnd count 63 in intOr (intShiftLeft n left) (wordShiftRight n (64 - left))
  zeroBits = 0
  bit i = bitDefault i
  testBit n i = testBitDefault n i
  bitSizeMaybe _ = Just 64
  isSigned _ = True
  popCount = intPopCount

instance FiniteBits Int where
  finiteBitSize _ = 64
  countLeadingZeros = intLeadingZeros
  countTrailingZeros = intTrailingZeros

instance Bits Integer where
  (.&.) = integerAnd
  (.|.) = integerOr
  xor = integerXor
  complement n = -1 - n
  shift = integerShift
  shiftL n count = integerShift n (checkedCount count)
  shiftR n count = integerShift n (negate (checkedCount count))
  rotate = integerShift
  zeroBits = 0
  bit i = bitDefault i
  testBit n i = if i < 0 then n < 0 else odd (shiftR n i)
  bitSizeMaybe _ = Nothing
  bitSize _ = error "Data.Bits.bitSize(Integer)"
  isSigned _ = True
  popCount n = if n < 0 then negate (integerPopCount n) else integerPopCount n

instance Bits Bool where
  (.&.) = (&&)
  (.|.) = (||)
  xor = (/=)
  complement = not
  shift b count = b && count == 0
  rotate b _ = b
  bit i = i == 0
  testBit b i = b && i == 0
  bitSizeMaybe _ = Just 1
  isSigned _ = False
  popCount b = if b then 1 else 0

instance FiniteBits Bool where
  finiteBitSize _ = 1

-- | The type's own bits, with zeros above them.
unsignedBits :: Width w => Sized w -> Int
{-# INLINE unsignedBits #-}
unsignedBits x@(Sized a) = if hasSign x then intAnd a (intShiftLeft 1 (widthInBits x) - 1) else a

instance Width w => Bits (Sized w) where
  Sized a .&. Sized b = Sized (intAnd a b)
  Sized a .|. Sized b = Sized (intOr a b)
  xor (Sized a) (Sized b) = Sized (intXor a b)
  complement (Sized a) = narrow (complement a)
  shiftL x count = unsafeShiftL x (checkedCount count)
  shiftR x count = unsafeShiftR x (checkedCount count)
  unsafeShiftL (Sized a) count = narrow (intShiftLeft a count)
  unsafeShiftR x@(Sized a) count = Sized (if hasSign x then intShiftRight a count else wordShiftRight a count)
  rotate x count = narrow (intOr (intShiftLeft bits left) (wordShiftRight bits (widthInBits x - left)))
    where
      bits = unsignedBits x
      left = intAnd count (widthInBits x - 1)
  zeroBits = Sized 0
  bit i = bitDefault i
  testBit x i = testBitDefault x i
  bitSizeMaybe x = Just (widthInBits x)
  isSigned = hasSign
  popCount x = intPopCount (unsignedBits x)

instance Width w => FiniteBits (Sized w) where
  finiteBitSize = widthInBits
  countLeadingZeros x = intLeadingZeros (unsignedBits x) - (64 - widthInBits x)
  countTrailingZeros x@(Sized a) = min (widthInBits x) (intTrailingZeros a)

deriving newtype instance Bits Word
deriving newtype instance FiniteBits Word
