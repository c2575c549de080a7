-- | The units of single characters in UTF-16.
module Data.Text.Internal.Encoding.Utf16 (chr2, validate1, validate2) where

import Base.Primitive (intToChar)
import Data.Bits
import Data.Word (Word16)

-- | The character of a pair of surrogates.
chr2 :: Word16 -> Word16 -> Char
chr2 high low = intToChar (0x10000 + fromIntegral (high .&. 0x3ff) * 0x400 + fromIntegral (low .&. 0x3ff))

-- | Whether these units are one character.
validate1 :: Word16 -> Bool
validate1 unit = unit .&. 0xf800 /= 0xd800

validate2 :: Word16 -> Word16 -> Bool
validate2 high low = high .&. 0xfc00 == 0xd800 && low .&. 0xfc00 == 0xdc00
