-- | Whole and fractional numbers, with the constructor of 'Ratio'.
module GHC.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..), Ratio (..), Rational, (%), numerator, denominator
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), infinity, notANumber
  ) where

import Base.Real (Ratio (..), denominator, numerator, (%))

-- | Ratios with a zero denominator, which 'fromRational' turns into an infinity and a NaN.
infinity, notANumber :: Rational
infinity = 1 :% 0
notANumber = 0 :% 0
