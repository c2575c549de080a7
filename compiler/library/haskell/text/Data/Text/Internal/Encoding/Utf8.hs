-- | The bytes of single characters in UTF-8.
module Data.Text.Internal.Encoding.Utf8
  ( utf8Length, utf8LengthByLeader, ord2, ord3, ord4, chr2, chr3, chr4, validate1, validate2, validate3, validate4
  ) where

import Base.Primitive (intToChar)
import Data.Bits
import qualified Data.ByteString as Bytes
import Data.Char (ord)
import Data.List (foldl')
import Data.Word (Word8)

-- | The number of bytes of a character, and the same from the first of them.
utf8Length :: Char -> Int
utf8Length c
  | c < '\x80' = 1
  | c < '\x800' = 2
  | c < '\x10000' = 3
  | otherwise = 4

utf8LengthByLeader :: Word8 -> Int
utf8LengthByLeader lead = if lead < 0x80 then 1 else countLeadingZeros (complement lead)

-- | The bytes of a character that has so many.
ord2 :: Char -> (Word8, Word8)
ord2 c = (0xc0 .|. bitsFrom 6 c, following 0 c)

ord3 :: Char -> (Word8, Word8, Word8)
ord3 c = (0xe0 .|. bitsFrom 12 c, following 6 c, following 0 c)

ord4 :: Char -> (Word8, Word8, Word8, Word8)
ord4 c = (0xf0 .|. bitsFrom 18 c, following 12 c, following 6 c, following 0 c)

bitsFrom, following :: Int -> Char -> Word8
bitsFrom low c = fromIntegral (ord c `shiftR` low) .&. 0x3f
following low c = 0x80 .|. bitsFrom low c

-- | The character with these bytes, which must be valid.
chr2 :: Word8 -> Word8 -> Char
chr2 a b = joined [a .&. 0x1f, b]

chr3 :: Word8 -> Word8 -> Word8 -> Char
chr3 a b c = joined [a .&. 0xf, b, c]

chr4 :: Word8 -> Word8 -> Word8 -> Word8 -> Char
chr4 a b c d = joined [a .&. 7, b, c, d]

joined :: [Word8] -> Char
{-# INLINE joined #-}
joined = intToChar . foldl' (\code byte -> code `unsafeShiftL` 6 .|. fromIntegral (byte .&. 0x3f)) 0

-- | Whether these bytes are one character.
validate1 :: Word8 -> Bool
validate1 = (< 0x80)

validate2 :: Word8 -> Word8 -> Bool
validate2 a b = isCharacter a [b]

validate3 :: Word8 -> Word8 -> Word8 -> Bool
validate3 a b c = isCharacter a [b, c]

validate4 :: Word8 -> Word8 -> Word8 -> Word8 -> Bool
validate4 a b c d = isCharacter a [b, c, d]

isCharacter :: Word8 -> [Word8] -> Bool
isCharacter lead rest = utf8LengthByLeader lead == 1 + length rest && Bytes.isValidUtf8 (Bytes.pack (lead : rest))
