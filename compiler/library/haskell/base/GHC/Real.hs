-- | Whole and fractional numbers, with the constructor of 'Ratio'.
module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio (..), Rational, (%), numerator, denominator
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), showSigned, overflowError, underflowError
  , module GHC.Real
  ) where

import Base.Exception
import Base.Real (Ratio (..), denominator, numerator, showSigned, (%))
import Numeric.Natural

infixr 8 ^%^, ^^%^^

-- | Ratios with a zero denominator, which 'fromRational' turns into an infinity and a NaN.
infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0

-- | A ratio in its lowest terms, given a positive denominator.
reduce :: Integral a => a -> a -> Ratio a
reduce above below
  | below == 0 = ratioZeroDenominatorError
  | otherwise = let common = gcd above below in (above `quot` common) :% (below `quot` common)

-- | The precedence of '%', and of its operands.
ratioPrec, ratioPrec1 :: Int
ratioPrec = 7
ratioPrec1 = 8

divZeroError, ratioZeroDenominatorError :: a
divZeroError = throw DivideByZero
ratioZeroDenominatorError = throw RatioZeroDenominator

(^%^), (^^%^^) :: Integral a => Rational -> a -> Rational
(^%^) = (^)
(^^%^^) = (^^)

naturalFromInt :: Int -> Natural
naturalFromInt = fromIntegral

-- * The methods of 'Enum' for a whole number

integralEnumFrom :: (Integral a, Bounded a) => a -> [a]
integralEnumFrom from = integralEnumFromTo from maxBound

integralEnumFromThen :: (Integral a, Bounded a) => a -> a -> [a]
integralEnumFromThen from next = integralEnumFromThenTo from next (if next >= from then maxBound else minBound)

integralEnumFromTo :: Integral a => a -> a -> [a]
integralEnumFromTo from to = map fromInteger [toInteger from .. toInteger to]

integralEnumFromThenTo :: Integral a => a -> a -> a -> [a]
integralEnumFromThenTo from next to = map fromInteger [toInteger from, toInteger next .. toInteger to]

-- * The same for a fraction, which goes on to half a step past the limit

numericEnumFrom :: Fractional a => a -> [a]
numericEnumFrom from = [from + fromInteger steps | steps <- [0 ..]]

numericEnumFromThen :: Fractional a => a -> a -> [a]
numericEnumFromThen from next = [from + fromInteger steps * (next - from) | steps <- [0 ..]]

numericEnumFromTo :: (Ord a, Fractional a) => a -> a -> [a]
numericEnumFromTo from to = takeWhile (<= to + 1 / 2) (numericEnumFrom from)

numericEnumFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
numericEnumFromThenTo from next to = takeWhile (if next >= from then (<= limit) else (>= limit)) steps
  where
    limit = to + (next - from) / 2
    steps = numericEnumFromThen from next
