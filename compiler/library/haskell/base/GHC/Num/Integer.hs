{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedSums, UnboxedTuples, ViewPatterns #-}

-- | The operations on 'Integer' by name, and patterns for the constructors that it has in GHC.
module GHC.Num.Integer (module GHC.Num.Integer, Integer (IS, IP, IN), integerLog2, integerLogBase) where

import Base.Limbs
import Base.Logarithm
import Base.Unboxed
import Data.Bits
import GHC.Natural (powModNatural)
import Numeric.Natural (Natural)

-- | A number that fits in an 'Int'.
pattern IS :: Int# -> Integer
pattern IS n <- (toIntegralSized -> Just (I# n)) where IS n = toInteger (I# n)

-- | A greater number and a lesser one, by their magnitudes.
pattern IP, IN :: ByteArray# -> Integer
pattern IP limbs <- ((\n -> if n > toInteger (maxBound :: Int) then Just n else Nothing) -> Just (toLimbs -> limbs))
  where IP limbs = fromLimbs limbs
pattern IN limbs <- ((\n -> if n < toInteger (minBound :: Int) then Just n else Nothing) -> Just (toLimbs -> limbs))
  where IN limbs = negate (fromLimbs limbs)

integerZero, integerOne :: Integer
integerZero = 0
integerOne = 1

integerAbs, integerNegate, integerSignum, integerComplement, integerSqr :: Integer -> Integer
integerAbs = abs
integerNegate = negate
integerSignum = signum
integerComplement = complement
integerSqr = (^ (2 :: Int))

integerAdd, integerSub, integerMul, integerQuot, integerRem, integerDiv, integerMod, integerGcd,
  integerLcm, integerAnd, integerOr, integerXor :: Integer -> Integer -> Integer
integerAdd = (+)
integerSub = (-)
integerMul = (*)
integerQuot = quot
integerRem = rem
integerDiv = div
integerMod = mod
integerGcd = gcd
integerLcm = lcm
integerAnd = (.&.)
integerOr = (.|.)
integerXor = xor

integerQuotRem, integerDivMod :: Integer -> Integer -> (Integer, Integer)
integerQuotRem = quotRem
integerDivMod = divMod

integerEq, integerNe, integerLt, integerLe, integerGt, integerGe :: Integer -> Integer -> Bool
integerEq = (==)
integerNe = (/=)
integerLt = (<)
integerLe = (<=)
integerGt = (>)
integerGe = (>=)

integerEq#, integerNe#, integerLt#, integerLe#, integerGt#, integerGe# :: Integer -> Integer -> Int#
integerEq# = test integerEq
integerNe# = test integerNe
integerLt# = test integerLt
integerLe# = test integerLe
integerGt# = test integerGt
integerGe# = test integerGe

integerIsZero, integerIsOne, integerIsNegative, integerCheck :: Integer -> Bool
integerIsZero = (== 0)
integerIsOne = (== 1)
integerIsNegative = (< 0)
integerCheck = (`seq` True)

integerToNatural, integerToNaturalClamp, integerToNaturalThrow :: Integer -> Natural
integerToNatural = fromInteger . abs
integerToNaturalClamp = fromInteger . max 0
integerToNaturalThrow = fromInteger

integerCompare :: Integer -> Integer -> Ordering
integerCompare = compare

integerFromInt :: Int -> Integer
integerFromInt = toInteger

integerFromWord :: Word -> Integer
integerFromWord = toInteger

integerFromNatural :: Natural -> Integer
integerFromNatural = toInteger

integerToInt :: Integer -> Int
integerToInt = fromInteger

integerToWord :: Integer -> Word
integerToWord = fromInteger

integerEncodeDouble :: Integer -> Int -> Double
integerEncodeDouble = encodeFloat

integerBit :: Word -> Integer
integerBit = bit . fromIntegral

integerTestBit :: Integer -> Word -> Bool
integerTestBit n = testBit n . fromIntegral

integerShiftL :: Integer -> Word -> Integer
integerShiftL n = shiftL n . fromIntegral

integerShiftR :: Integer -> Word -> Integer
integerShiftR n = shiftR n . fromIntegral

integerLogBaseWord :: Word -> Integer -> Word
integerLogBaseWord = integerLogBase . toInteger

integerFromInt# :: Int# -> Integer
integerFromInt# = like integerFromInt

integerFromInt64# :: Int# -> Integer
integerFromInt64# = like integerFromInt

integerFromWord# :: Word# -> Integer
integerFromWord# = like integerFromWord

integerFromWordNeg# :: Word# -> Integer
integerFromWordNeg# = like (negate . integerFromWord)

integerToInt# :: Integer -> Int#
integerToInt# = like integerToInt

integerToWord# :: Integer -> Word#
integerToWord# = like integerToWord

integerToDouble# :: Integer -> Double#
integerToDouble# = like (fromInteger @Double)

integerToFloat# :: Integer -> Float#
integerToFloat# = like (fromInteger @Float)

integerEncodeDouble# :: Integer -> Int# -> Double#
integerEncodeDouble# = like integerEncodeDouble

integerEncodeFloat# :: Integer -> Int# -> Float#
integerEncodeFloat# = like (encodeFloat @Float)

integerSignum# :: Integer -> Int#
integerSignum# = like (integerToInt . signum)

integerIsNegative# :: Integer -> Int#
integerIsNegative# = like (fromEnum . integerIsNegative)

integerPopCount# :: Integer -> Int#
integerPopCount# = like (popCount @Integer)

integerBit# :: Word# -> Integer
integerBit# = like integerBit

integerTestBit# :: Integer -> Word# -> Int#
integerTestBit# = like (\n -> fromEnum . integerTestBit n)

integerShiftL# :: Integer -> Word# -> Integer
integerShiftL# = like integerShiftL

integerShiftR# :: Integer -> Word# -> Integer
integerShiftR# = like integerShiftR

integerLog2# :: Integer -> Word#
integerLog2# = like integerLog2

integerLogBase# :: Integer -> Integer -> Word#
integerLogBase# = like integerLogBase

integerLogBaseWord# :: Word# -> Integer -> Word#
integerLogBaseWord# = like integerLogBaseWord

integerSizeInBase# :: Word# -> Integer -> Word#
integerSizeInBase# = like (\base n -> if n == 0 then 0 else integerLogBaseWord base (abs n) + 1)

integerFromBigNat#, integerFromBigNatNeg# :: ByteArray# -> Integer
integerFromBigNat# limbs = fromLimbs limbs
integerFromBigNatNeg# limbs = negate (fromLimbs limbs)

integerQuotRem#, integerDivMod# :: Integer -> Integer -> (# Integer, Integer #)
integerQuotRem# a b = case quotRem a b of (!q, !r) -> (# q, r #)
integerDivMod# a b = case divMod a b of (!q, !r) -> (# q, r #)

integerDecodeDouble# :: Double# -> (# Integer, Int# #)
integerDecodeDouble# x = case decodeFloat (D# x) of (digits, I# power) -> (# digits, power #)

-- | The exponent, if the number is a power of two.
integerIsPowerOf2# :: Integer -> (# (# #) | Word# #)
integerIsPowerOf2# n = if n > 0 && popCount n == 1 then (# | integerLog2# n #) else (# (# #) | #)

-- | The greatest common divisor, and what the two numbers are multiplied by to sum to it.
integerGcde :: Integer -> Integer -> (Integer, Integer, Integer)
integerGcde a b = go (abs a) 1 0 (abs b) 0 1
  where
    go g x y 0 _ _ = (g, signum a * x, signum b * y)
    go g x y !h !u !v = let (q, r) = quotRem g h in go h u v r (x - q * u) (y - q * v)

integerGcde# :: Integer -> Integer -> (# Integer, Integer, Integer #)
integerGcde# a b = case integerGcde a b of (g, x, y) -> (# g, x, y #)

-- | The inverse of a number modulo another, if it has one.
integerRecipMod# :: Integer -> Natural -> (# Natural | () #)
integerRecipMod# n modulus = case integerGcde n (toInteger modulus) of
  (1, inverse, _) | modulus > 1 -> (# fromInteger (inverse `mod` toInteger modulus) | #)
  _ -> (# | () #)

-- | A power modulo a number. A negative exponent needs the inverse.
integerPowMod# :: Integer -> Integer -> Natural -> (# Natural | () #)
integerPowMod# base power modulus
  | power >= 0 = (# raised (fromInteger (base `mod` toInteger modulus)) | #)
  | (# inverse | #) <- integerRecipMod# base modulus = (# raised inverse | #)
  | otherwise = (# | () #)
  where raised n = powModNatural n (integerToNatural power) modulus
