{-# LANGUAGE MagicHash, PatternSynonyms, UnboxedSums, UnboxedTuples, ViewPatterns #-}

-- | Number theory on 'Integer', and patterns for the constructors that it had before GHC 9.
module GHC.Integer.GMP.Internals
  ( module GHC.Integer.GMP.Internals, module GHC.Integer, Integer (S#, Jp#, Jn#), BigNat (..)
  ) where

import Base.Unboxed
import GHC.Integer
import GHC.Natural (BigNat (..))
import GHC.Num.Integer

-- | A number that fits in an 'Int', a greater one and a lesser one.
pattern S# :: Int# -> Integer
pattern S# n = IS n

pattern Jp#, Jn# :: BigNat -> Integer
pattern Jp# big <- IP ((\limbs -> BN# limbs) -> big) where Jp# (BN# limbs) = IP limbs
pattern Jn# big <- IN ((\limbs -> BN# limbs) -> big) where Jn# (BN# limbs) = IN limbs

gcdInteger, lcmInteger :: Integer -> Integer -> Integer
gcdInteger = gcd
lcmInteger = lcm

sqrInteger :: Integer -> Integer
sqrInteger = integerSqr

-- | The greatest common divisor, and what the first number is multiplied by to give it, modulo the second.
gcdExtInteger :: Integer -> Integer -> (# Integer, Integer #)
gcdExtInteger a b = case integerGcde# a b of (# divisor, factor, _ #) -> (# divisor, factor #)

-- | A power modulo a number, and an inverse, which is 0 if there is none.
powModInteger :: Integer -> Integer -> Integer -> Integer
powModInteger base power modulus = orZero (integerPowMod# base power (integerToNatural modulus))
  where orZero (# n | #) = toInteger n
        orZero _ = 0

recipModInteger :: Integer -> Integer -> Integer
recipModInteger n = powModInteger n (-1)
