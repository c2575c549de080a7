-- | C's functions on numbers. A name that ends in @f@ is for a 'Float', and is computed in 'Double'.
module Base.Libc.Math where

import Base.Primitive
import Data.Function (on)
import Foreign
import Foreign.C.Types
import Numeric (expm1, log1p)

foreign import prim "double.special" special :: Double -> Int -> Double -> Double

unary :: Int -> Double -> Double
unary function x = special x function x

binary :: Int -> Double -> Double -> Double
binary function x = special x function

c'sin, c'cos, c'tan, c'asin, c'acos, c'atan, c'sinh, c'cosh, c'tanh, c'asinh, c'acosh, c'atanh, c'exp, c'expm1,
  c'log, c'log1p, c'sqrt, c'fabs :: Double -> Double
c'sin = sin; c'cos = cos; c'tan = tan; c'asin = asin; c'acos = acos; c'atan = atan; c'sinh = sinh; c'cosh = cosh
c'tanh = tanh; c'asinh = asinh; c'acosh = acosh; c'atanh = atanh; c'exp = exp; c'expm1 = expm1; c'log = log
c'log1p = log1p; c'sqrt = sqrt; c'fabs = abs

c'cbrt, c'exp2, c'log2, c'log10, c'erf, c'erfc, c'lgamma, c'tgamma, c'j0, c'j1, c'y0, c'y1 :: Double -> Double
c'cbrt = unary 0; c'exp2 = unary 1; c'log2 = unary 2; c'log10 = unary 3; c'erf = unary 4; c'erfc = unary 5
c'lgamma = unary 6; c'tgamma = unary 7; c'j0 = unary 8; c'j1 = unary 9; c'y0 = unary 10; c'y1 = unary 11

c'atan2, c'hypot, c'fmod, c'remainder, c'pow :: Double -> Double -> Double
c'atan2 = binary 12; c'hypot = binary 13; c'fmod = binary 14; c'remainder = binary 15; c'pow = (**)

-- * Rounding

c'floor, c'ceil, c'trunc, c'round, c'rint, c'nearbyint :: Double -> Double
c'floor = doubleFloor
c'ceil = negate . doubleFloor . negate
c'trunc x = c'copysign (doubleFloor (abs x)) x
c'round x = c'copysign (if abs x - whole >= 0.5 then whole + 1 else whole) x
  where whole = doubleFloor (abs x)
c'rint = doubleRound
c'nearbyint = doubleRound

c'lround, c'llround, c'lrint, c'llrint :: Double -> CLong
c'lround = truncate . c'round
c'llround = c'lround
c'lrint = round
c'llrint = round

-- | The fraction. The whole part goes to memory.
c'modf :: Double -> Ptr Double -> IO Double
c'modf x whole = c'copysign (if isInfinite x then 0 else x - c'trunc x) x <$ poke whole (c'trunc x)

-- * Signs, exponents and neighbours

c'fmin, c'fmax, c'fdim, c'copysign, c'nextafter :: Double -> Double -> Double
c'fmin x y = if isNaN x || y < x then y else x
c'fmax x y = if isNaN x || y > x then y else x
c'fdim x y = if x <= y then 0 else x - y
c'copysign x y = if doubleToBits y < 0 then negate (abs x) else abs x
c'nextafter x y
  | isNaN x || isNaN y = x + y
  | x == y = y
  | x == 0 = c'copysign (doubleFromBits 1) y
  | otherwise = doubleFromBits (doubleToBits x + if (x < y) == (x > 0) then 1 else -1)

c'ldexp, c'scalbn :: Double -> CInt -> Double
c'ldexp x power = scaleFloat (fromIntegral power) x
c'scalbn = c'ldexp

-- | The significand. The exponent goes to memory.
c'frexp :: Double -> Ptr CInt -> IO Double
c'frexp x power
  | c'finite x && x /= 0 = significand x <$ poke power (fromIntegral (exponent x))
  | otherwise = x <$ poke power 0

-- | A product and a sum, rounded once.
c'fma :: Double -> Double -> Double -> Double
c'fma x y z
  | all c'finite [x, y, z], exact /= 0 = fromRational exact
  | otherwise = x * y + z
  where exact = toRational x * toRational y + toRational z

c'isnan, c'finite, c'isfinite, c'signbit :: Double -> Bool
c'isnan = isNaN
c'finite x = abs x < 1 / 0
c'isfinite = c'finite
c'signbit x = doubleToBits x < 0

c'isinf :: Double -> CInt
c'isinf x = if isInfinite x then truncate (signum x) else 0

-- * Float

narrowed :: (Double -> Double) -> Float -> Float
narrowed f = floatNarrow . f . floatToDouble

narrowed2 :: (Double -> Double -> Double) -> Float -> Float -> Float
narrowed2 f x = floatNarrow . (f `on` floatToDouble) x

c'sinf, c'cosf, c'tanf, c'asinf, c'acosf, c'atanf, c'sinhf, c'coshf, c'tanhf, c'asinhf, c'acoshf, c'atanhf, c'expf,
  c'expm1f, c'logf, c'log1pf, c'sqrtf, c'fabsf, c'cbrtf, c'exp2f, c'log2f, c'log10f, c'erff, c'erfcf, c'lgammaf,
  c'tgammaf, c'floorf, c'ceilf, c'truncf, c'roundf, c'rintf, c'nearbyintf :: Float -> Float
c'sinf = narrowed c'sin; c'cosf = narrowed c'cos; c'tanf = narrowed c'tan; c'asinf = narrowed c'asin
c'acosf = narrowed c'acos; c'atanf = narrowed c'atan; c'sinhf = narrowed c'sinh; c'coshf = narrowed c'cosh
c'tanhf = narrowed c'tanh; c'asinhf = narrowed c'asinh; c'acoshf = narrowed c'acosh; c'atanhf = narrowed c'atanh
c'expf = narrowed c'exp; c'expm1f = narrowed c'expm1; c'logf = narrowed c'log; c'log1pf = narrowed c'log1p
c'sqrtf = narrowed c'sqrt; c'fabsf = narrowed c'fabs; c'cbrtf = narrowed c'cbrt; c'exp2f = narrowed c'exp2
c'log2f = narrowed c'log2; c'log10f = narrowed c'log10; c'erff = narrowed c'erf; c'erfcf = narrowed c'erfc
c'lgammaf = narrowed c'lgamma; c'tgammaf = narrowed c'tgamma; c'floorf = narrowed c'floor; c'ceilf = narrowed c'ceil
c'truncf = narrowed c'trunc; c'roundf = narrowed c'round; c'rintf = narrowed c'rint
c'nearbyintf = narrowed c'nearbyint

c'atan2f, c'hypotf, c'fmodf, c'remainderf, c'powf, c'fminf, c'fmaxf, c'fdimf, c'copysignf :: Float -> Float -> Float
c'atan2f = narrowed2 c'atan2; c'hypotf = narrowed2 c'hypot; c'fmodf = narrowed2 c'fmod
c'remainderf = narrowed2 c'remainder; c'powf = narrowed2 c'pow; c'fminf = narrowed2 c'fmin
c'fmaxf = narrowed2 c'fmax; c'fdimf = narrowed2 c'fdim; c'copysignf = narrowed2 c'copysign

-- * Whole numbers

c'abs :: CInt -> CInt
c'abs = abs

c'labs, c'llabs :: CLong -> CLong
c'labs = abs
c'llabs = abs

-- | The position of the lowest set bit, from 1.
c'ffs :: CInt -> CInt
c'ffs n = if n == 0 then 0 else fromIntegral (countTrailingZeros n + 1)

-- | To and from the order of bytes on a network.
c'htonl, c'ntohl :: Word32 -> Word32
c'htonl = byteSwap32
c'ntohl = byteSwap32

c'htons, c'ntohs :: Word16 -> Word16
c'htons = byteSwap16
c'ntohs = byteSwap16

-- * Constants, for @capi@

c'M_PI, c'M_PI_2, c'M_PI_4, c'M_E, c'M_LN2, c'M_LN10, c'M_SQRT2, c'HUGE_VAL, c'DBL_EPSILON, c'DBL_MIN, c'DBL_MAX
  :: Double
c'M_PI = pi; c'M_PI_2 = pi / 2; c'M_PI_4 = pi / 4; c'M_E = exp 1; c'M_LN2 = log 2; c'M_LN10 = log 10
c'M_SQRT2 = sqrt 2; c'HUGE_VAL = 1 / 0; c'DBL_EPSILON = 0x1p-52; c'DBL_MIN = 0x1p-1022
c'DBL_MAX = 0x1.fffffffffffffp1023

c'INT_MIN, c'INT_MAX, c'CHAR_BIT :: CInt
c'INT_MIN = minBound; c'INT_MAX = maxBound; c'CHAR_BIT = 8

c'LONG_MIN, c'LONG_MAX :: CLong
c'LONG_MIN = minBound; c'LONG_MAX = maxBound

-- * The casts that packages such as bytes write in C

c'floatToWord32 :: Float -> Word32
c'floatToWord32 = fromIntegral . floatToBits

c'word32ToFloat :: Word32 -> Float
c'word32ToFloat = floatFromBits . fromIntegral

c'doubleToWord64 :: Double -> Word64
c'doubleToWord64 = fromIntegral . doubleToBits

c'word64ToDouble :: Word64 -> Double
c'word64ToDouble = doubleFromBits . fromIntegral
