{-# LANGUAGE NoImplicitPrelude #-}

-- | Whole and fractional numbers, ratios, and the conversions between them.
module Base.Real
  ( Real (..), Integral (..), Fractional (..), RealFrac (..)
  , Ratio (..), Rational, (%), numerator, denominator
  , fromIntegral, realToFrac, even, odd, gcd, lcm, (^), (^^), combineCopies, showSigned
  , decodeDouble, doubleToRational
  , fractionalFrom, fractionalFromThen, fractionalFromTo, fractionalFromThenTo
  ) where

import Base.Core
import Base.Enum
import Base.List
import Base.Num
import Base.Primitive
import Base.Show

infixr 8 ^, ^^
infixl 7 /, `quot`, `rem`, `div`, `mod`, %, :%

-- | Numbers that equal a 'Rational'.
class (Num a, Ord a) => Real a where
  toRational :: a -> Rational
  -- | Hidden from programs. It lets 'realToFrac' convert a floating-point number directly.
  convertReal :: Fractional b => a -> b
  convertReal x = fromRational (toRational x)

-- | Whole numbers. Define 'quotRem' and 'toInteger'.
class (Real a, Enum a) => Integral a where
  quot, rem, div, mod :: a -> a -> a
  quotRem, divMod :: a -> a -> (a, a)
  toInteger :: a -> Integer
  -- | Hidden from programs. It lets 'fromIntegral' convert a small number directly.
  convertIntegral :: Num b => a -> b
  -- | Hidden from programs. It lets 'gcd' use the machine's algorithm.
  commonDivisor :: a -> a -> a
  quot n d = fst (quotRem n d)
  rem n d = snd (quotRem n d)
  div n d = fst (divMod n d)
  mod n d = snd (divMod n d)
  divMod n d = case quotRem n d of
    (q, r) | signum r == negate (signum d) -> (q - 1, r + d)
           | otherwise -> (q, r)
  convertIntegral n = fromInteger (toInteger n)
  commonDivisor x y = euclid (abs x) (abs y)
    where euclid a b = if b == 0 then a else euclid b (a `rem` b)

-- | Numbers with division. Define 'fromRational', and '/' or 'recip'.
class Num a => Fractional a where
  (/) :: a -> a -> a
  recip :: a -> a
  fromRational :: Rational -> a
  -- | Hidden from programs. It is the other half of 'convertReal'.
  fromDouble :: Double -> a
  x / y = x * recip y
  recip x = 1 / x
  fromDouble x = fromRational (doubleToRational x)

-- | Numbers that can be rounded. Define 'properFraction'.
class (Real a, Fractional a) => RealFrac a where
  properFraction :: Integral b => a -> (b, a)
  truncate, round, ceiling, floor :: Integral b => a -> b
  truncate x = fst (properFraction x)
  round x = case properFraction x of
    (whole, part) ->
      let away = if part < 0 then whole - 1 else whole + 1
       in case compare (abs part) 0.5 of
            LT -> whole
            EQ -> if even whole then whole else away
            GT -> away
  ceiling x = case properFraction x of
    (whole, part) -> if part > 0 then whole + 1 else whole
  floor x = case properFraction x of
    (whole, part) -> if part < 0 then whole - 1 else whole

instance Real Int where
  toRational n = intToInteger n :% 1

instance Integral Int where
  quot = intQuot
  rem = intRem
  div = intDiv
  mod = intMod
  quotRem n d = let { !q = intQuot n d; !r = intRem n d } in (q, r)
  divMod n d = let { !q = intDiv n d; !r = intMod n d } in (q, r)
  toInteger = intToInteger
  convertIntegral n = fromInt n
  commonDivisor x y = integerToInt (integerGcd (intToInteger x) (intToInteger y))

instance Real Integer where
  toRational n = n :% 1

instance Integral Integer where
  quot = integerQuot
  rem = integerRem
  div = integerDiv
  mod = integerMod
  quotRem n d = let { !q = integerQuot n d; !r = n - q * d } in (q, r)
  divMod n d = let { !q = integerDiv n d; !r = n - q * d } in (q, r)
  toInteger n = n
  commonDivisor = integerGcd

-- | Converts a whole number to any numeric type.
fromIntegral :: (Integral a, Num b) => a -> b
{-# INLINE fromIntegral #-}
fromIntegral n = convertIntegral n

-- | Converts a real number to any fractional type.
realToFrac :: (Real a, Fractional b) => a -> b
{-# INLINE realToFrac #-}
realToFrac x = convertReal x

-- | Whether two divides the number.
even :: Integral a => a -> Bool
{-# INLINE even #-}
even n = n `rem` 2 == 0

-- | Whether two does not divide the number.
odd :: Integral a => a -> Bool
{-# INLINE odd #-}
odd n = not (even n)

-- | The greatest common divisor, which is not negative.
gcd :: Integral a => a -> a -> a
gcd x y = commonDivisor x y

-- | The least common multiple, which is not negative.
lcm :: Integral a => a -> a -> a
lcm x y
  | y == 0 || x == 0 = 0
  | otherwise = abs (x `quot` gcd x y * y)

-- | Raises to a whole power, which must not be negative.
(^) :: (Num a, Integral b) => a -> b -> a
{-# INLINE (^) #-}
x ^ n = let count = toInteger n in if count == 2 then x * x else power x count

power :: Num a => a -> Integer -> a
power base count
  | count < 0 = error "Negative exponent"
  | count == 0 = 1
  | otherwise = combineCopies (*) base count

-- | Combines one or more copies of a value by repeated squaring, from the lowest bit of the count up.
combineCopies :: (a -> a -> a) -> a -> Integer -> a
{-# INLINE combineCopies #-}
combineCopies times = start
  where
    start x n
      | isEven n = start (x `times` x) (half n)
      | n == 1 = x
      | otherwise = continue (x `times` x) (half n) x
    continue x n factor
      | isEven n = continue (x `times` x) (half n) factor
      | n == 1 = x `times` factor
      | otherwise = continue (x `times` x) (half n) (x `times` factor)
    isEven n = intAnd (integerToInt n) 1 == 0
    half n = integerQuot n 2

-- | Raises to any whole power.
(^^) :: (Fractional a, Integral b) => a -> b -> a
x ^^ n = if n >= 0 then x ^ n else recip (x ^ negate n)

-- | Shows a number that may be negative, given a way to show one that is not.
showSigned :: Real a => (a -> ShowS) -> Int -> a -> ShowS
showSigned showMagnitude precedence x
  | x < 0 = showParen (precedence > 6) (showChar '-' . showMagnitude (negate x))
  | otherwise = showMagnitude x

-- | A fraction in lowest terms, with a positive denominator.
data Ratio a = !a :% !a

-- | An exact fraction.
type Rational = Ratio Integer

foreign import link "Base.Exception.zeroDenominatorError" zeroDenominatorError :: a

-- | The ratio of two whole numbers.
(%) :: Integral a => a -> a -> Ratio a
n % d = lowestTerms (n * signum d) (abs d)

lowestTerms :: Integral a => a -> a -> Ratio a
lowestTerms n d
  | d == 0 = zeroDenominatorError
  | otherwise = let common = gcd n d in (n `quot` common) :% (d `quot` common)

-- | The number above the line.
numerator :: Ratio a -> a
numerator (n :% _) = n

-- | The number below the line.
denominator :: Ratio a -> a
denominator (_ :% d) = d

instance Eq a => Eq (Ratio a) where
  (a :% b) == (c :% d) = a == c && b == d

instance Integral a => Ord (Ratio a) where
  compare (a :% b) (c :% d) = compare (a * d) (c * b)

instance Integral a => Num (Ratio a) where
  (a :% b) + (c :% d) = lowestTerms (a * d + c * b) (b * d)
  (a :% b) - (c :% d) = lowestTerms (a * d - c * b) (b * d)
  (a :% b) * (c :% d) = lowestTerms (a * c) (b * d)
  negate (n :% d) = negate n :% d
  abs (n :% d) = abs n :% d
  signum (n :% _) = signum n :% 1
  fromInteger n = fromInteger n :% 1

instance Integral a => Fractional (Ratio a) where
  (a :% b) / (c :% d) = (a * d) % (b * c)
  recip (n :% d)
    | n == 0 = zeroDenominatorError
    | n < 0 = negate d :% negate n
    | otherwise = d :% n
  fromRational (n :% d) = fromInteger n % fromInteger d

instance Integral a => Real (Ratio a) where
  toRational (n :% d) = toInteger n :% toInteger d

instance Integral a => RealFrac (Ratio a) where
  properFraction (n :% d) = case quotRem n d of
    (whole, rest) -> (fromIntegral whole, rest :% d)

instance Integral a => Enum (Ratio a) where
  succ x = x + 1
  pred x = x - 1
  toEnum n = fromInt n :% 1
  fromEnum = truncate
  enumFrom = fractionalFrom
  enumFromThen = fractionalFromThen
  enumFromTo = fractionalFromTo
  enumFromThenTo = fractionalFromThenTo

instance Show a => Show (Ratio a) where
  showsPrec precedence (n :% d) =
    showParen (precedence > 7) (showsPrec 8 n . showString " % " . showsPrec 8 d)

-- | A mantissa of 53 bits, or zero, and the power of two that multiplies it.
decodeDouble :: Double -> (Integer, Int)
decodeDouble x
  | biased /= 0 = (signed (intOr fraction (intShiftLeft 1 52)), biased - 1075)
  | fraction == 0 = (0, 0)
  | otherwise = (signed (intShiftLeft fraction missing), negate 1074 - missing)
  where
    bits = doubleToBits x
    biased = intAnd (intShiftRight bits 52) 0x7ff
    fraction = intAnd bits 0xfffffffffffff
    missing = intLeadingZeros fraction - 11
    signed magnitude = intToInteger (if bits < 0 then negate magnitude else magnitude)

-- | The exact value.
doubleToRational :: Double -> Rational
doubleToRational x = case decodeDouble x of
  (mantissa, scale)
    | scale >= 0 -> integerShift mantissa scale :% 1
    | otherwise -> lowestTerms mantissa (integerShift 1 (negate scale))

-- | 'enumFrom' for fractional numbers. Each element is computed from the first, so errors do not add up.
fractionalFrom :: Fractional a => a -> [a]
fractionalFrom first = go 0
  where go count = let !x = first + count in x : go (count + 1)

-- | 'enumFromThen' for fractional numbers.
fractionalFromThen :: Fractional a => a -> a -> [a]
fractionalFromThen first second = go 0
  where
    step = second - first
    go count = let !x = first + count * step in x : go (count + 1)

-- | 'enumFromTo' for fractional numbers, which goes on to half a step beyond the limit.
fractionalFromTo :: (Ord a, Fractional a) => a -> a -> [a]
fractionalFromTo first limit = takeWhile (<= limit + 1 / 2) (fractionalFrom first)

-- | 'enumFromThenTo' for fractional numbers.
fractionalFromThenTo :: (Ord a, Fractional a) => a -> a -> a -> [a]
fractionalFromThenTo first second limit = takeWhile within (fractionalFromThen first second)
  where
    bound = limit + (second - first) / 2
    within = if second >= first then (<= bound) else (>= bound)
