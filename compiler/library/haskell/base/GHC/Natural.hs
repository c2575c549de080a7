{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Whole numbers from zero up, with their operations by name.
module GHC.Natural (module GHC.Natural, Natural (NatS#, NatJ#), minusNaturalMaybe) where

import Base.Unboxed
import Data.Bits
import GHC.Num.Natural (Natural (..))
import Numeric.Natural (minusNaturalMaybe)

-- | A large number's words, the least significant first.
data BigNat = BN# {unBigNat :: ByteArray#}

-- | A number that fits in a 'Word', and a greater one.
pattern NatS# :: Word# -> Natural
pattern NatS# n = NS n

pattern NatJ# :: BigNat -> Natural
pattern NatJ# big <- NB ((\limbs -> BN# limbs) -> big) where NatJ# (BN# limbs) = NB limbs

-- | The same number.
naturalToInteger :: Natural -> Integer
naturalToInteger = toInteger

-- | The same number, which must not be negative.
naturalFromInteger :: Integer -> Natural
naturalFromInteger = fromInteger

-- | A base to a power, modulo a number.
powModNatural :: Natural -> Natural -> Natural -> Natural
powModNatural base power modulus = go (base `rem` modulus) power (1 `rem` modulus)
  where
    go !square n !result
      | n == 0 = result
      | otherwise = go (square `times` square) (n `quot` 2) (if odd n then result `times` square else result)
    times a b = a * b `rem` modulus

plusNatural, minusNatural, timesNatural, quotNatural, remNatural, gcdNatural, lcmNatural, andNatural,
  orNatural, xorNatural :: Natural -> Natural -> Natural
plusNatural = (+)
minusNatural = (-)
timesNatural = (*)
quotNatural = quot
remNatural = rem
gcdNatural = gcd
lcmNatural = lcm
andNatural = (.&.)
orNatural = (.|.)
xorNatural = xor

negateNatural, signumNatural :: Natural -> Natural
negateNatural = negate
signumNatural = signum

shiftLNatural, shiftRNatural :: Natural -> Int -> Natural
shiftLNatural = shiftL
shiftRNatural = shiftR

quotRemNatural :: Natural -> Natural -> (Natural, Natural)
quotRemNatural = quotRem

popCountNatural :: Natural -> Int
popCountNatural = popCount

testBitNatural :: Natural -> Int -> Bool
testBitNatural = testBit

bitNatural :: Int# -> Natural
bitNatural = like (bit @Natural)

naturalToWord :: Natural -> Word
naturalToWord = fromIntegral

naturalToWordMaybe :: Natural -> Maybe Word
naturalToWordMaybe = toIntegralSized

wordToNatural :: Word -> Natural
wordToNatural = fromIntegral

wordToNatural# :: Word# -> Natural
wordToNatural# = like wordToNatural

isValidNatural :: Natural -> Bool
isValidNatural = (`seq` True)

-- | The number with these words, the most significant first.
mkNatural :: [Word] -> Natural
mkNatural = foldl (\higher digit -> higher `shiftL` 64 .|. fromIntegral digit) 0
