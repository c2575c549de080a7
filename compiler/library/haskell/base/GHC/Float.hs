-- | Direct conversions of floating-point numbers.
module GHC.Float
  ( Float, Double, Floating (..), RealFloat, floatToDigits, showFloat
  , float2Double, double2Float, int2Double, int2Float, double2Int, float2Int
  , castWord32ToFloat, castFloatToWord32, castWord64ToDouble, castDoubleToWord64
  ) where

import Base.Float
import Base.Primitive
import Base.ShowFloat
import Data.Word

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
