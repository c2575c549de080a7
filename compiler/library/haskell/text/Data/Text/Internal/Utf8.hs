{-# LANGUAGE PatternSynonyms #-}

-- | Text as well-formed UTF-8, and how Elements.inc reads and writes its characters.
module Data.Text.Internal.Utf8
  ( Text (..), pattern Slice, next, previous, generate, emptyError, isWhiteSpace
  , countCharacters, skipCharacters, wellFormedUpTo
  ) where

import Base.Bytes (encodeChar)
import Base.Primitive
import Base.Types (Bytes)
import Control.DeepSeq
import Data.Bits
import Data.ByteString.Internal.Slice (ByteString, generateWith, writeByte)
import qualified Data.ByteString.Internal.Slice as ByteString
import Data.Char (isSpace)

-- | A packed sequence of Unicode characters. The order of UTF-8 bytes is that of the characters.
newtype Text = Text ByteString
  deriving (Eq, Ord, Semigroup, Monoid, NFData)

-- | A text by its array and the offsets of its ends.
pattern Slice :: Bytes -> Int -> Int -> Text
pattern Slice bytes start end = Text (ByteString.Slice bytes start end)
{-# COMPLETE Slice #-}

-- | Passes on the character that starts, or that ends, at an offset, and the offset of its other end.
next, previous :: Bytes -> Int -> (Char -> Int -> r) -> r
{-# INLINE next #-}
next bytes at use
  | lead < 0x80 = continue lead (at + 1)
  | otherwise = let code = decodeWide bytes at in continue code (at + widthOf code)
  where
    lead = bytesIndex8 bytes at
    continue !code !after = use (intToChar code) after
{-# INLINE previous #-}
previous bytes at use
  | final < 0x80 = continue final (at - 1)
  | otherwise = let start = startOfWide bytes (at - 1) in continue (decodeWide bytes start) start
  where
    final = bytesIndex8 bytes (at - 1)
    continue !code !before = use (intToChar code) before

-- | The number of bytes of a character that takes several.
widthOf :: Int -> Int
{-# NOINLINE widthOf #-}
widthOf code
  | code < 0x800 = 2
  | code < 0x10000 = 3
  | otherwise = 4

decodeWide :: Bytes -> Int -> Int
{-# NOINLINE decodeWide #-}
decodeWide bytes at
  | lead < 0xe0 = (lead .&. 0x1f) `with` 1
  | lead < 0xf0 = (lead .&. 0x0f) `with` 1 `with` 2
  | otherwise = (lead .&. 0x07) `with` 1 `with` 2 `with` 3
  where
    lead = bytesIndex8 bytes at
    code `with` offset = code `unsafeShiftL` 6 .|. bytesIndex8 bytes (at + offset) .&. 0x3f

startOfWide :: Bytes -> Int -> Int
startOfWide bytes at = if bytesIndex8 bytes at < 0xc0 then startOfWide bytes (at - 1) else at

-- | Unfolds a text, given a guess at its size in bytes. A surrogate becomes U+FFFD.
generate :: Int -> (seed -> Maybe (Char, seed)) -> seed -> Text
{-# INLINE generate #-}
generate guess step seed = Text (generateWith 4 write guess step seed)
  where write buffer at c = if c < '\x80' then writeByte buffer at (charToInt c) else writeWide buffer at c

writeWide :: Bytes -> Int -> Char -> IO Int
{-# NOINLINE writeWide #-}
writeWide buffer at c = encodeChar buffer at (if c >= '\xd800' && c <= '\xdfff' then '\xfffd' else c)

-- | The failure of the function with this name on an empty text.
emptyError :: String -> a
{-# NOINLINE emptyError #-}
emptyError name = error ("Data.Text." ++ name ++ ": empty input")

-- | Whether a character separates words.
isWhiteSpace :: Char -> Bool
isWhiteSpace = isSpace

-- | The number of characters from one offset up to another.
foreign import prim "text.length" countCharacters :: Bytes -> Int -> Int -> Int

-- | The offset, from one and at most another, after so many characters.
foreign import prim "text.skip" skipCharacters :: Bytes -> Int -> Int -> Int -> Int

-- | The offset, from one and at most another, where well-formed UTF-8 stops.
foreign import prim "text.validate" wellFormedUpTo :: Bytes -> Int -> Int -> Int
