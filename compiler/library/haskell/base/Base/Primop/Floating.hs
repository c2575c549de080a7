{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The primops on floating-point numbers.
module Base.Primop.Floating where

import Base.Primitive
import Base.Unboxed
import Data.Bits
import Numeric (expm1, log1p)

infix 4 ==##, /=##, <##, <=##, >##, >=##
infixl 6 +##, -##
infixl 7 *##, /##

foreign import prim "double.add" (+##) :: Double# -> Double# -> Double#
foreign import prim "double.sub" (-##) :: Double# -> Double# -> Double#
foreign import prim "double.mul" (*##) :: Double# -> Double# -> Double#
foreign import prim "double.div" (/##) :: Double# -> Double# -> Double#
foreign import prim "double.pow" (**##) :: Double# -> Double# -> Double#
foreign import prim "int.toDouble" int2Double# :: Int# -> Double#
foreign import prim "float.narrow" double2Float# :: Double# -> Float#
foreign import link "Base.Primitive.unchanged" float2Double# :: Float# -> Double#

(==##), (/=##), (<##), (<=##), (>##), (>=##) :: Double# -> Double# -> Int#
(==##) = test ((==) @Double)
(/=##) = test ((/=) @Double)
(<##) = test ((<) @Double)
(<=##) = test ((<=) @Double)
(>##) = test ((>) @Double)
(>=##) = test ((>=) @Double)

eqFloat#, neFloat#, ltFloat#, leFloat#, gtFloat#, geFloat# :: Float# -> Float# -> Int#
eqFloat# = test ((==) @Float)
neFloat# = test ((/=) @Float)
ltFloat# = test ((<) @Float)
leFloat# = test ((<=) @Float)
gtFloat# = test ((>) @Float)
geFloat# = test ((>=) @Float)

plusFloat#, minusFloat#, timesFloat#, divideFloat#, powerFloat# :: Float# -> Float# -> Float#
plusFloat# = like ((+) @Float)
minusFloat# = like ((-) @Float)
timesFloat# = like ((*) @Float)
divideFloat# = like ((/) @Float)
powerFloat# = like ((**) @Float)

negateDouble#, fabsDouble#, sqrtDouble#, expDouble#, expm1Double#, logDouble#, log1pDouble#,
  sinDouble#, cosDouble#, tanDouble#, asinDouble#, acosDouble#, atanDouble#, sinhDouble#, coshDouble#,
  tanhDouble#, asinhDouble#, acoshDouble#, atanhDouble# :: Double# -> Double#
negateDouble# = like (negate @Double)
fabsDouble# = like (abs @Double)
sqrtDouble# = like (sqrt @Double)
expDouble# = like (exp @Double)
expm1Double# = like (expm1 @Double)
logDouble# = like (log @Double)
log1pDouble# = like (log1p @Double)
sinDouble# = like (sin @Double)
cosDouble# = like (cos @Double)
tanDouble# = like (tan @Double)
asinDouble# = like (asin @Double)
acosDouble# = like (acos @Double)
atanDouble# = like (atan @Double)
sinhDouble# = like (sinh @Double)
coshDouble# = like (cosh @Double)
tanhDouble# = like (tanh @Double)
asinhDouble# = like (asinh @Double)
acoshDouble# = like (acosh @Double)
atanhDouble# = like (atanh @Double)

negateFloat#, fabsFloat#, sqrtFloat#, expFloat#, expm1Float#, logFloat#, log1pFloat#, sinFloat#,
  cosFloat#, tanFloat#, asinFloat#, acosFloat#, atanFloat#, sinhFloat#, coshFloat#, tanhFloat#,
  asinhFloat#, acoshFloat#, atanhFloat# :: Float# -> Float#
negateFloat# = like (negate @Float)
fabsFloat# = like (abs @Float)
sqrtFloat# = like (sqrt @Float)
expFloat# = like (exp @Float)
expm1Float# = like (expm1 @Float)
logFloat# = like (log @Float)
log1pFloat# = like (log1p @Float)
sinFloat# = like (sin @Float)
cosFloat# = like (cos @Float)
tanFloat# = like (tan @Float)
asinFloat# = like (asin @Float)
acosFloat# = like (acos @Float)
atanFloat# = like (atan @Float)
sinhFloat# = like (sinh @Float)
coshFloat# = like (cosh @Float)
tanhFloat# = like (tanh @Float)
asinhFloat# = like (asinh @Float)
acoshFloat# = like (acosh @Float)
atanhFloat# = like (atanh @Float)

double2Int# :: Double# -> Int#
double2Int# = like (truncate @Double @Int)

float2Int# :: Float# -> Int#
float2Int# = like (truncate @Float @Int)

int2Float# :: Int# -> Float#
int2Float# = like (fromIntegral @Int @Float)

word2Float# :: Word# -> Float#
word2Float# = like (fromIntegral @Word @Float)

word2Double# :: Word# -> Double#
word2Double# = like (fromIntegral @Word @Double)

-- | The mantissa and the exponent.
decodeDouble_Int64# :: Double# -> (# Int#, Int# #)
decodeDouble_Int64# x = decoded (D# x)

decodeFloat_Int# :: Float# -> (# Int#, Int# #)
decodeFloat_Int# x = decoded (F# x)

decoded :: RealFloat a => a -> (# Int#, Int# #)
decoded x = case decodeFloat x of (digits, I# power) -> (# unsafeCoerce# (integerToInt digits), power #)

-- | The sign, the high and the low 32 bits of the mantissa, and the exponent.
decodeDouble_2Int# :: Double# -> (# Int#, Word#, Word#, Int# #)
decodeDouble_2Int# x = case decodeDouble_Int64# x of
  (# digits, power #) ->
    let !(I# sign) = if I# digits < 0 then -1 else 1
        magnitude = abs (I# digits)
     in (# sign, unsafeCoerce# (magnitude `shiftR` 32), unsafeCoerce# (magnitude .&. 0xffffffff), power #)
