-- | Bytes as characters, and characters as bytes.
module Data.ByteString.Internal
  ( ByteString, c2w, w2c, isSpaceChar8, isSpaceWord8, packBytes, packChars, unpackBytes, unpackChars
  ) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Char8 as Char8
import Data.ByteString.Internal.Byte
import Data.Word (Word8)

-- | The lowest byte of a character's code.
c2w :: Char -> Word8
c2w = fromByte . toByte

-- | The Latin-1 character of a byte.
w2c :: Word8 -> Char
w2c = fromByte . toByte

-- | Whether a character is white space in Latin-1.
isSpaceChar8 :: Char -> Bool
isSpaceChar8 = isWhiteSpace

-- | Whether a byte is white space in Latin-1.
isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 = isWhiteSpace . w2c

-- | The string of these bytes.
packBytes :: [Word8] -> ByteString
packBytes = Bytes.pack

-- | The string of the lowest bytes of these characters.
packChars :: String -> ByteString
packChars = Char8.pack

-- | The bytes of a string.
unpackBytes :: ByteString -> [Word8]
unpackBytes = Bytes.unpack

-- | The bytes of a string, as Latin-1 characters.
unpackChars :: ByteString -> String
unpackChars = Char8.unpack
