{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | The operations on 'Natural', and patterns for the constructors that it has in GHC.
module GHC.Num.Natural (module GHC.Num.Natural, Natural (NS, NB)) where

import Base.Limbs
import Base.Logarithm
import Base.Unboxed
import Data.Bits
import Numeric.Natural (Natural)

-- | A number that fits in a 'Word'.
pattern NS :: Word# -> Natural
pattern NS n <- (toIntegralSized -> Just (W# n)) where NS n = fromIntegral (W# n)

-- | A greater number.
pattern NB :: ByteArray# -> Natural
pattern NB limbs <-
  ((\n -> if n > naturalFromWord maxBound then Just (toInteger n) else Nothing) -> Just (toLimbs -> limbs))
  where NB limbs = fromInteger (fromLimbs limbs)

naturalZero, naturalOne :: Natural
naturalZero = 0
naturalOne = 1

naturalToWord, naturalToWordClamp, naturalLog2, naturalPopCount :: Natural -> Word
naturalToWord = fromIntegral
naturalToWordClamp = fromIntegral . min (naturalFromWord maxBound)
naturalLog2 = integerLog2 . toInteger
naturalPopCount = fromIntegral . popCount

naturalToWord#, naturalToWordClamp#, naturalLog2#, naturalPopCount# :: Natural -> Word#
naturalToWord# = like naturalToWord
naturalToWordClamp# = like naturalToWordClamp
naturalLog2# = like naturalLog2
naturalPopCount# = like naturalPopCount

naturalFromWord :: Word -> Natural
naturalFromWord = fromIntegral

naturalFromWord# :: Word# -> Natural
naturalFromWord# = like naturalFromWord

naturalLogBase :: Natural -> Natural -> Word
naturalLogBase base = integerLogBase (toInteger base) . toInteger

naturalLogBase# :: Natural -> Natural -> Word#
naturalLogBase# = like naturalLogBase

naturalAdd, naturalMul, naturalSubThrow, naturalSubUnsafe, naturalQuot, naturalRem :: Natural -> Natural -> Natural
naturalAdd = (+)
naturalMul = (*)
naturalSubThrow = (-)
naturalSubUnsafe = (-)
naturalQuot = quot
naturalRem = rem

naturalGcd, naturalLcm, naturalAnd, naturalAndNot, naturalOr, naturalXor :: Natural -> Natural -> Natural
naturalGcd = gcd
naturalLcm = lcm
naturalAnd = (.&.)
naturalAndNot m n = m `xor` (m .&. n)
naturalOr = (.|.)
naturalXor = xor

naturalEq, naturalNe, naturalLt, naturalLe, naturalGt, naturalGe :: Natural -> Natural -> Bool
naturalEq = (==)
naturalNe = (/=)
naturalLt = (<)
naturalLe = (<=)
naturalGt = (>)
naturalGe = (>=)

naturalCompare :: Natural -> Natural -> Ordering
naturalCompare = compare

naturalIsZero, naturalIsOne :: Natural -> Bool
naturalIsZero = (== 0)
naturalIsOne = (== 1)

naturalNegate, naturalSignum, naturalSqr :: Natural -> Natural
naturalNegate = negate
naturalSignum = signum
naturalSqr = (^ 2)

naturalQuotRem :: Natural -> Natural -> (Natural, Natural)
naturalQuotRem = quotRem

naturalShiftL, naturalShiftR :: Natural -> Word -> Natural
naturalShiftL n = shiftL n . fromIntegral
naturalShiftR n = shiftR n . fromIntegral

naturalBit :: Word -> Natural
naturalBit = bit . fromIntegral

naturalTestBit :: Natural -> Word -> Bool
naturalTestBit n = testBit n . fromIntegral
