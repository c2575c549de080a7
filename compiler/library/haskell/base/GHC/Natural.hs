-- | Whole numbers from zero up, with conversions by name.
module GHC.Natural (Natural, naturalToInteger, naturalFromInteger, minusNaturalMaybe, powModNatural) where

import Numeric.Natural

-- | The same number.
naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

-- | The same number, which must not be negative.
naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

-- | The difference, unless it is negative.
minusNaturalMaybe :: Natural -> Natural -> Maybe Natural
minusNaturalMaybe a b = if a >= b then Just (a - b) else Nothing

-- | A base to a power, modulo a number.
powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural base power modulus = go (base `rem` modulus) power (1 `rem` modulus)
  where
    go !square n !result
      | n == 0 = result
      | otherwise = go (square `times` square) (n `quot` 2) (if odd n then result `times` square else result)
    times a b = a * b `rem` modulus
