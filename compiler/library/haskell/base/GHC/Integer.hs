{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The operations of "GHC.Num.Integer", by their older names.
module GHC.Integer (module GHC.Integer, Integer) where

import Base.Unboxed
import Data.Bits
import qualified GHC.Num.Integer as New

absInteger, negateInteger, signumInteger, complementInteger :: Integer -> Integer
absInteger = abs
negateInteger = negate
signumInteger = signum
complementInteger = complement

plusInteger, minusInteger, timesInteger, quotInteger, remInteger, divInteger, modInteger, andInteger,
  orInteger, xorInteger :: Integer -> Integer -> Integer
plusInteger = (+)
minusInteger = (-)
timesInteger = (*)
quotInteger = quot
remInteger = rem
divInteger = div
modInteger = mod
andInteger = (.&.)
orInteger = (.|.)
xorInteger = xor

eqInteger, neqInteger, ltInteger, leInteger, gtInteger, geInteger :: Integer -> Integer -> Bool
eqInteger = (==)
neqInteger = (/=)
ltInteger = (<)
leInteger = (<=)
gtInteger = (>)
geInteger = (>=)

eqInteger#, neqInteger#, ltInteger#, leInteger#, gtInteger#, geInteger# :: Integer -> Integer -> Int#
eqInteger# = test eqInteger
neqInteger# = test neqInteger
ltInteger# = test ltInteger
leInteger# = test leInteger
gtInteger# = test gtInteger
geInteger# = test geInteger

quotRemInteger, divModInteger :: Integer -> Integer -> (# Integer, Integer #)
quotRemInteger = New.integerQuotRem#
divModInteger = New.integerDivMod#

integerToInt, hashInteger, popCountInteger :: Integer -> Int#
integerToInt = New.integerToInt#
hashInteger = New.integerToInt#
popCountInteger = New.integerPopCount#

shiftLInteger, shiftRInteger :: Integer -> Int# -> Integer
shiftLInteger = like (shiftL @Integer)
shiftRInteger = like (shiftR @Integer)

smallInteger, bitInteger :: Int# -> Integer
smallInteger = New.integerFromInt#
bitInteger = like (bit @Integer)

compareInteger :: Integer -> Integer -> Ordering
compareInteger = compare

testBitInteger :: Integer -> Int# -> Bool
testBitInteger = like (testBit @Integer)

wordToInteger :: Word# -> Integer
wordToInteger = New.integerFromWord#

integerToWord :: Integer -> Word#
integerToWord = New.integerToWord#

doubleFromInteger :: Integer -> Double#
doubleFromInteger = New.integerToDouble#

floatFromInteger :: Integer -> Float#
floatFromInteger = New.integerToFloat#

encodeDoubleInteger :: Integer -> Int# -> Double#
encodeDoubleInteger = New.integerEncodeDouble#

encodeFloatInteger :: Integer -> Int# -> Float#
encodeFloatInteger = New.integerEncodeFloat#

decodeDoubleInteger :: Double# -> (# Integer, Int# #)
decodeDoubleInteger = New.integerDecodeDouble#
