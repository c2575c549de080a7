-- | The logarithms of integers.
module Base.Logarithm (integerLog2, integerLogBase) where

import Base.Primitive (integerBitLength)

-- | The logarithm to base 2, rounded down. It is 0 for a number that is not positive.
integerLog2 :: Integer -> Word
integerLog2 n = if n <= 0 then 0 else fromIntegral (integerBitLength n - 1)

-- | 'integerLog2' to any base above 1.
integerLogBase :: Integer -> Integer -> Word
integerLogBase base n
  | base <= 1 = error "integerLogBase: the base must be greater than 1"
  | n < base = 0
  | otherwise = let doubled = 2 * integerLogBase (base * base) n in doubled + if n < base ^ (doubled + 1) then 0 else 1
