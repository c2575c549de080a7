{-# LANGUAGE MagicHash #-}

-- | Direct conversions of floating-point numbers, their digits, and their operations by name.
module GHC.Float
  ( module GHC.Float, Float (F#), Double (D#), Float#, Double#, eqFloat, eqDouble
  , Floating (..), floatToDigits, showFloat, fromRat
  , RealFloat
      ( floatRadix, floatDigits, floatRange, decodeFloat, encodeFloat, exponent, significand, scaleFloat
      , isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE, atan2
      )
  ) where

import Base.Primitive
import Base.Real (Ratio (..))
import Base.Unboxed (Double (D#), Double#, Float (F#), Float#)
import Data.Array (Array, listArray)
import Data.Word
import GHC.Classes (eqDouble, eqFloat)
import Numeric

-- | The same number.
float2Double :: Float -> Double
float2Double = floatToDouble

-- | The nearest 'Float'.
double2Float :: Double -> Float
double2Float = floatNarrow

-- | The nearest 'Double'.
int2Double :: Int -> Double
int2Double = fromIntegral

-- | The nearest 'Float'.
int2Float :: Int -> Float
int2Float = fromIntegral

-- | Rounds towards zero.
double2Int :: Double -> Int
double2Int = truncate

-- | Rounds towards zero.
float2Int :: Float -> Int
float2Int = truncate

-- | The number with these IEEE 754 bits.
castWord32ToFloat :: Word32 -> Float
castWord32ToFloat = floatFromBits . fromIntegral

-- | The IEEE 754 bits.
castFloatToWord32 :: Float -> Word32
castFloatToWord32 = fromIntegral . floatToBits

-- | The number with these IEEE 754 bits.
castWord64ToDouble :: Word64 -> Double
castWord64ToDouble = doubleFromBits . fromIntegral

-- | The IEEE 754 bits.
castDoubleToWord64 :: Double -> Word64
castDoubleToWord64 = fromIntegral . doubleToBits

word2Double :: Word -> Double
word2Double = fromIntegral

word2Float :: Word -> Float
word2Float = fromIntegral

-- | The nearest number to a quotient. A zero divisor gives an infinity or a NaN.
rationalToDouble :: Integer -> Integer -> Double
rationalToDouble above below = fromRational (above :% below)

rationalToFloat :: Integer -> Integer -> Float
rationalToFloat above below = fromRational (above :% below)

-- | 'fromRat' of a positive number.
fromRat' :: RealFloat a => Rational -> a
fromRat' = fromRat

-- | Keeps a number within a bound and its negation.
clamp :: Int -> Int -> Int
clamp bound n = max (negate bound) (min bound n)

-- | 'log1mexp', by the way that loses least.
log1mexpOrd :: (Ord a, Floating a) => a -> a
log1mexpOrd x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

-- * Digits

-- | With an exponent, without one, or whichever suits the size.
data FFFormat = FFExponent | FFFixed | FFGeneric

-- | A number with so many decimal places, or with all. The flag keeps a point that no digit follows.
formatRealFloatAlt :: RealFloat a => FFFormat -> Maybe Int -> Bool -> a -> String
formatRealFloatAlt format places keepsPoint x = style places x ""
  where
    style = case format of
      FFExponent -> showEFloat
      FFFixed -> if keepsPoint then showFFloatAlt else showFFloat
      FFGeneric -> if keepsPoint then showGFloatAlt else showGFloat

formatRealFloat :: RealFloat a => FFFormat -> Maybe Int -> a -> String
formatRealFloat format places = formatRealFloatAlt format places False

-- | Shows a number at a precedence, given how to show one that is not negative.
showSignedFloat :: RealFloat a => (a -> ShowS) -> Int -> a -> ShowS
showSignedFloat unsigned precedence x
  | x < 0 || isNegativeZero x = showParen (precedence > 6) (showChar '-' . unsigned (negate x))
  | otherwise = unsigned x

-- | Pads or rounds the digits of a base to so many, a tie to even. A carry makes one more, and is also given apart.
roundTo :: Int -> Int -> [Int] -> (Int, [Int])
roundTo base count digits = case foldr add (fromEnum roundsUp, []) kept of
  (0, rounded) -> (0, rounded)
  (carry, rounded) -> (carry, carry : rounded)
  where
    kept = take count (digits ++ repeat 0)
    roundsUp = case drop count digits of
      next : rest -> if 2 * next == base && all (== 0) rest then odd (last (0 : kept)) else next >= base `quot` 2
      [] -> False
    add digit (carry, lower) = (: lower) <$> (digit + carry) `quotRem` base

-- | A base to a power.
expt :: Integer -> Int -> Integer
expt = (^)

-- | The powers of 2 and of 10, from 'minExpt' up to 'maxExpt' and 'maxExpt10'.
expts, expts10 :: Array Int Integer
expts = listArray (minExpt, maxExpt) (iterate (* 2) 1)
expts10 = listArray (minExpt, maxExpt10) (iterate (* 10) 1)

minExpt, maxExpt, maxExpt10 :: Int
minExpt = 0
maxExpt = 1100
maxExpt10 = 324

-- * Double, by name

expDouble, expm1Double, logDouble, log1pDouble, sqrtDouble, sinDouble, cosDouble, tanDouble, asinDouble, acosDouble,
  atanDouble, sinhDouble, coshDouble, tanhDouble, asinhDouble, acoshDouble, atanhDouble, negateDouble, fabsDouble
  :: Double -> Double
expDouble = exp; expm1Double = expm1; logDouble = log; log1pDouble = log1p; sqrtDouble = sqrt; sinDouble = sin
cosDouble = cos; tanDouble = tan; asinDouble = asin; acosDouble = acos; atanDouble = atan; sinhDouble = sinh
coshDouble = cosh; tanhDouble = tanh; asinhDouble = asinh; acoshDouble = acosh; atanhDouble = atanh
negateDouble = negate; fabsDouble = abs

plusDouble, minusDouble, timesDouble, divideDouble, powerDouble :: Double -> Double -> Double
plusDouble = (+); minusDouble = (-); timesDouble = (*); divideDouble = (/); powerDouble = (**)

ltDouble, leDouble, gtDouble, geDouble :: Double -> Double -> Bool
ltDouble = (<); leDouble = (<=); gtDouble = (>); geDouble = (>=)

isDoubleNaN, isDoubleInfinite, isDoubleDenormalized, isDoubleNegativeZero, isDoubleFinite :: Double -> Int
isDoubleNaN = fromEnum . isNaN; isDoubleInfinite = fromEnum . isInfinite
isDoubleDenormalized = fromEnum . isDenormalized; isDoubleNegativeZero = fromEnum . isNegativeZero
isDoubleFinite = \x -> fromEnum (abs x < 1 / 0)

-- * Float, by name

expFloat, expm1Float, logFloat, log1pFloat, sqrtFloat, sinFloat, cosFloat, tanFloat, asinFloat, acosFloat,
  atanFloat, sinhFloat, coshFloat, tanhFloat, asinhFloat, acoshFloat, atanhFloat, negateFloat, fabsFloat
  :: Float -> Float
expFloat = exp; expm1Float = expm1; logFloat = log; log1pFloat = log1p; sqrtFloat = sqrt; sinFloat = sin
cosFloat = cos; tanFloat = tan; asinFloat = asin; acosFloat = acos; atanFloat = atan; sinhFloat = sinh
coshFloat = cosh; tanhFloat = tanh; asinhFloat = asinh; acoshFloat = acosh; atanhFloat = atanh; negateFloat = negate
fabsFloat = abs

plusFloat, minusFloat, timesFloat, divideFloat, powerFloat :: Float -> Float -> Float
plusFloat = (+); minusFloat = (-); timesFloat = (*); divideFloat = (/); powerFloat = (**)

ltFloat, leFloat, gtFloat, geFloat :: Float -> Float -> Bool
ltFloat = (<); leFloat = (<=); gtFloat = (>); geFloat = (>=)

isFloatNaN, isFloatInfinite, isFloatDenormalized, isFloatNegativeZero, isFloatFinite :: Float -> Int
isFloatNaN = fromEnum . isNaN; isFloatInfinite = fromEnum . isInfinite
isFloatDenormalized = fromEnum . isDenormalized; isFloatNegativeZero = fromEnum . isNegativeZero
isFloatFinite = \x -> fromEnum (abs x < 1 / 0)
