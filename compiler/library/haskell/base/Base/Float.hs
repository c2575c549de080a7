{-# LANGUAGE NoImplicitPrelude #-}

-- | Floating-point numbers: their classes, and the arithmetic of 'Double' and 'Float'.
module Base.Float (Floating (..), RealFloat (..)) where

import Base.Core
import Base.Enum
import Base.Num
import Base.Primitive
import Base.Real

infixr 8 **

-- | Numbers with exponential, trigonometric and hyperbolic functions.
class Fractional a => Floating a where
  pi :: a
  exp, log, sqrt :: a -> a
  (**), logBase :: a -> a -> a
  sin, cos, tan, asin, acos, atan :: a -> a
  sinh, cosh, tanh, asinh, acosh, atanh :: a -> a
  log1p, expm1, log1pexp, log1mexp :: a -> a
  sqrt x = x ** 0.5
  x ** y = exp (log x * y)
  logBase base x = log x / log base
  tan x = sin x / cos x
  tanh x = sinh x / cosh x
  log1p x = log (1 + x)
  expm1 x = exp x - 1
  log1pexp x = log1p (exp x)
  log1mexp x = log1p (negate (exp x))

-- | Numbers made of a mantissa and an exponent.
class (RealFrac a, Floating a) => RealFloat a where
  floatRadix :: a -> Integer
  floatDigits :: a -> Int
  floatRange :: a -> (Int, Int)
  decodeFloat :: a -> (Integer, Int)
  encodeFloat :: Integer -> Int -> a
  exponent :: a -> Int
  significand :: a -> a
  scaleFloat :: Int -> a -> a
  isNaN, isInfinite, isDenormalized, isNegativeZero, isIEEE :: a -> Bool
  atan2 :: a -> a -> a
  -- | Hidden from programs. The machine's shortest decimal form, where it is the one to show.
  shortestDecimal :: a -> Maybe Bytes
  exponent x = case decodeFloat x of
    (mantissa, scale) -> if mantissa == 0 then 0 else scale + floatDigits x
  significand x = encodeFloat (fst (decodeFloat x)) (negate (floatDigits x))
  scaleFloat = scaleByParts
  atan2 y x
    | x > 0 = atan (y / x)
    | isNaN x || isNaN y = x + y
    | y < 0 || isNegativeZero y && leftOfOrigin = negate (atan2 (negate y) x)
    | y > 0 = if x == 0 then pi / 2 else pi + atan (y / x)
    | leftOfOrigin = pi
    | otherwise = y
    where leftOfOrigin = x < 0 || isNegativeZero x
  shortestDecimal _ = Nothing

instance Eq Double where
  (==) = doubleEq

instance Ord Double where
  compare x y
    | doubleLt x y = LT
    | doubleEq x y = EQ
    | otherwise = GT
  (<) = doubleLt
  (<=) = doubleLe
  x > y = doubleLt y x
  x >= y = doubleLe y x

instance Num Double where
  (+) = doubleAdd
  (-) = doubleSub
  (*) = doubleMul
  negate = doubleNegate
  abs = doubleAbs
  signum x
    | x > 0 = 1
    | x < 0 = doubleNegate 1
    | otherwise = x
  {-# INLINE fromInteger #-}
  fromInteger n = if integerBitLength n < 64 then intToDouble (integerToInt n) else encodeDouble n 0
  fromInt = intToDouble
  -- Halving keeps the lowest bit, which may decide the rounding.
  fromUnsigned n = if n >= 0 then intToDouble n else 2 * intToDouble (intOr (wordShiftRight n 1) (intAnd n 1))

instance Real Double where
  toRational = doubleToRational
  convertReal x = fromDouble x

instance Fractional Double where
  (/) = doubleDiv
  {-# INLINE fromRational #-}
  fromRational (n :% d)
    | integerBitLength n <= 53 && integerBitLength d <= 53 =
        intToDouble (integerToInt n) / intToDouble (integerToInt d)
    | otherwise = divideIntegers 56 n d
  fromDouble x = x

instance RealFrac Double where
  properFraction x = (truncate x, if doubleFloor x < x then x - fromInteger (doubleTruncate x) else 0)
  truncate x = fromInteger (doubleTruncate x)
  round x = fromInteger (doubleTruncate (doubleRound x))
  floor x = fromInteger (doubleTruncate (doubleFloor x))
  ceiling x = fromInteger (doubleTruncate (negate (doubleFloor (negate x))))

instance Enum Double where
  succ x = x + 1
  pred x = x - 1
  toEnum = intToDouble
  fromEnum = truncate
  enumFrom = fractionalFrom
  enumFromThen = fractionalFromThen
  enumFromTo = fractionalFromTo
  enumFromThenTo = fractionalFromThenTo

instance Floating Double where
  pi = 3.141592653589793
  exp = doubleExp
  log = doubleLog
  sqrt = doubleSqrt
  (**) = doublePow
  sin = doubleSin
  cos = doubleCos
  tan = doubleTan
  asin = doubleAsin
  acos = doubleAcos
  atan = doubleAtan
  sinh = doubleSinh
  cosh = doubleCosh
  tanh = doubleTanh
  asinh = areaSine 268435456
  acosh = areaCosine 268435456
  atanh = areaTangent
  log1p = doubleLog1p
  expm1 = doubleExpm1
  log1pexp = logOnePlusExp
  log1mexp = logOneMinusExp

-- | The inverse hyperbolic functions, as logarithms. Each range has the form of the identity that neither cancels
-- nor overflows there. The first argument is where a square becomes too large for 1 to matter beside it.
areaSine, areaCosine :: RealFloat a => a -> a -> a
areaSine huge x
  | x < 0 = negate (areaSine huge (negate x))
  | x > huge = log x + log 2
  | x > 2 = log (2 * x + 1 / (sqrt (x * x + 1) + x))
  | x == 0 = x
  | otherwise = log1p (x + x * x / (1 + sqrt (1 + x * x)))
areaCosine huge x
  | x < 1 = 0 / 0
  | x >= huge = log x + log 2
  | x > 2 = log (2 * x - 1 / (x + sqrt (x * x - 1)))
  | otherwise = let excess = x - 1 in log1p (excess + sqrt (2 * excess + excess * excess))

areaTangent :: RealFloat a => a -> a
areaTangent x
  | x < 0 = negate (areaTangent (negate x))
  | x == 0 = x
  | x < 0.5 = log1p (2 * x + 2 * x * x / (1 - x)) / 2
  | otherwise = log1p (2 * x / (1 - x)) / 2

logOnePlusExp, logOneMinusExp :: RealFloat a => a -> a
logOnePlusExp x
  | x <= 18 = log1p (exp x)
  | x <= 100 = x + exp (negate x)
  | otherwise = x
logOneMinusExp x = if x > negate (log 2) then log (negate (expm1 x)) else log1p (negate (exp x))

-- | Multiplies by a power of the radix, by taking the number apart.
scaleByParts :: RealFloat a => Int -> a -> a
scaleByParts count x
  | count == 0 || x == 0 || isNaN x || isInfinite x = x
  | otherwise = case decodeFloat x of
      (mantissa, scale) -> encodeFloat mantissa (scale + max (negate reach) (min reach count))
  where reach = snd (floatRange x) - fst (floatRange x) + 4 * floatDigits x

instance RealFloat Double where
  floatRadix _ = 2
  floatDigits _ = 53
  floatRange _ = (-1021, 1024)
  decodeFloat = decodeDouble
  encodeFloat = encodeDouble
  exponent x = case intAnd (intShiftRight (doubleToBits x) 52) 0x7ff of
    0 -> if x == 0 then 0 else snd (decodeDouble x) + 53
    biased -> biased - 1022
  scaleFloat count x
    | count >= -1022 && count <= 1023 = x * doubleFromBits (intShiftLeft (count + 1023) 52)
    | otherwise = scaleByParts count x
  isNaN x = x /= x
  isInfinite x = abs x > 1.7976931348623157e308
  isDenormalized x = x /= 0 && abs x < 2.2250738585072014e-308
  isNegativeZero x = doubleToBits x == minBound
  isIEEE _ = True
  -- From 2^53 up, a short decimal can lie exactly between two numbers. The machine takes it; Haskell does not.
  shortestDecimal x = if abs x < 9007199254740992 then Just (doubleShow x) else Nothing

-- | A mantissa times a power of two. As in GHC, a mantissa beyond 'Int' is cut off rather than rounded.
encodeDouble :: Integer -> Int -> Double
{-# NOINLINE encodeDouble #-}
encodeDouble mantissa scale
  | size < 64 = integerToDouble mantissa scale
  | otherwise = integerToDouble (signum mantissa * integerShift (abs mantissa) (53 - size)) (scale + size - 53)
  where size = integerBitLength mantissa

-- | Divides to about this many bits. One more bit records any remainder, so that later rounding is exact.
divideIntegers :: Int -> Integer -> Integer -> Double
{-# NOINLINE divideIntegers #-}
divideIntegers precision n d
  | d == 0 = fromInteger n / 0
  | otherwise = integerToDouble (signum n * (2 * quotient + signum remainder)) (negate scale - 1)
  where
    scale = precision - integerBitLength n + integerBitLength d
    (quotient, remainder) = quotRem (integerShift (abs n) (max 0 scale)) (integerShift d (max 0 (negate scale)))

-- | A function of doubles, on floats.
viaDouble :: (Double -> Double) -> Float -> Float
{-# INLINE viaDouble #-}
viaDouble f = \x -> floatNarrow (f (floatToDouble x))

viaDouble2 :: (Double -> Double -> Double) -> Float -> Float -> Float
{-# INLINE viaDouble2 #-}
viaDouble2 f = \x y -> floatNarrow (f (floatToDouble x) (floatToDouble y))

instance Eq Float where
  x == y = floatToDouble x == floatToDouble y

instance Ord Float where
  compare x y = compare (floatToDouble x) (floatToDouble y)
  x < y = floatToDouble x < floatToDouble y
  x <= y = floatToDouble x <= floatToDouble y
  x > y = floatToDouble x > floatToDouble y
  x >= y = floatToDouble x >= floatToDouble y

instance Num Float where
  (+) = viaDouble2 (+)
  (-) = viaDouble2 (-)
  (*) = viaDouble2 (*)
  negate = viaDouble negate
  abs = viaDouble abs
  signum = viaDouble signum
  {-# INLINE fromInteger #-}
  fromInteger n = floatNarrow (fromInteger n)
  fromInt n = floatNarrow (intToDouble n)
  fromUnsigned n = floatNarrow (fromUnsigned n)

-- | The number that 'decodeFloat' describes, which is finite even for an infinity or a NaN.
decodedValue :: Float -> Double
{-# INLINE decodedValue #-}
decodedValue x = if abs (floatToDouble x) < 1e39 then floatToDouble x else uncurry encodeDouble (decodeFloat x)

instance Real Float where
  toRational x = doubleToRational (decodedValue x)
  convertReal x = fromDouble (floatToDouble x)

instance Fractional Float where
  (/) = viaDouble2 (/)
  {-# INLINE fromRational #-}
  fromRational (n :% d)
    | integerBitLength n <= 24 && integerBitLength d <= 24 = fromInt (integerToInt n) / fromInt (integerToInt d)
    | otherwise = floatNarrow (divideIntegers 32 n d)
  fromDouble = floatNarrow

instance RealFrac Float where
  properFraction x = case properFraction (decodedValue x) of
    (whole, part) -> (whole, floatNarrow part)
  truncate x = truncate (decodedValue x)
  round x = round (decodedValue x)
  floor x = floor (decodedValue x)
  ceiling x = ceiling (decodedValue x)

instance Enum Float where
  succ x = x + 1
  pred x = x - 1
  toEnum = fromInt
  fromEnum = truncate
  enumFrom = fractionalFrom
  enumFromThen = fractionalFromThen
  enumFromTo = fractionalFromTo
  enumFromThenTo = fractionalFromThenTo

instance Floating Float where
  pi = 3.141592653589793
  exp = viaDouble exp
  log = viaDouble log
  sqrt = viaDouble sqrt
  (**) = viaDouble2 (**)
  sin = viaDouble sin
  cos = viaDouble cos
  tan = viaDouble tan
  asin = viaDouble asin
  acos = viaDouble acos
  atan = viaDouble atan
  sinh = viaDouble sinh
  cosh = viaDouble cosh
  tanh = viaDouble tanh
  asinh = areaSine 16384
  acosh = areaCosine 268435456
  atanh = areaTangent
  log1p = viaDouble log1p
  expm1 = viaDouble expm1
  log1pexp = logOnePlusExp
  log1mexp = logOneMinusExp

instance RealFloat Float where
  floatRadix _ = 2
  floatDigits _ = 24
  floatRange _ = (-125, 128)
  decodeFloat x = case decodeDouble (floatToDouble x) of
    (mantissa, scale)
      | mantissa == 0 -> (0, 0)
      | otherwise -> (integerShift mantissa (-29), min 105 (scale + 29))
  encodeFloat mantissa scale = floatNarrow (encodeDouble mantissa scale)
  isNaN x = x /= x
  isInfinite x = isInfinite (floatToDouble x)
  isDenormalized x = x /= 0 && abs x < 1.17549435e-38
  isNegativeZero x = isNegativeZero (floatToDouble x)
  isIEEE _ = True
  shortestDecimal x = if abs x < 16777216 then Just (floatShow x) else Nothing
