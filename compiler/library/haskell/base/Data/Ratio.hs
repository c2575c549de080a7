-- | Exact fractions.
module Data.Ratio (Ratio, Rational, (%), numerator, denominator, approxRational) where

import Base.Real

-- | The simplest fraction within a distance of a number.
approxRational :: RealFrac a => a -> a -> Rational
approxRational x distance = simplest (toRational x - reach) (toRational x + reach)
  where reach = abs (toRational distance)

-- | The fraction with the least denominator in a closed interval, by continued fractions.
simplest :: Rational -> Rational -> Rational
simplest low high
  | high < 0 = negate (simplest (negate high) (negate low))
  | low <= 0 = 0
  | next <= high = next
  | otherwise = whole + recip (simplest (recip (high - whole)) (recip (low - whole)))
  where
    next = fromInteger (ceiling low)
    whole = next - 1
