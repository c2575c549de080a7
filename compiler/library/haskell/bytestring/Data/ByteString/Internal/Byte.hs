-- | Elements that take one byte each: how Elements.inc reads and writes a 'Word8' or a Latin-1 'Char'.
module Data.ByteString.Internal.Byte
  ( Byte (..), next, previous, generate, emptyError, indexError, isWhiteSpace, newline, cutAt
  ) where

import Base.Primitive
import Base.Types (Bytes)
import Data.ByteString.Internal.Slice
import Data.String (fromString)
import Data.Word
import Prelude hiding (drop, take)

-- | The types that a byte can be seen as.
class Byte e where
  fromByte :: Int -> e
  toByte :: e -> Int

instance Byte Word8 where
  fromByte = fromIntegral
  toByte = fromIntegral

instance Byte Char where
  fromByte = intToChar
  toByte c = charToInt c `intAnd` 0xff

-- | Passes on the element that starts, or that ends, at an offset, and the offset of its other end.
next, previous :: Byte e => Bytes -> Int -> (e -> Int -> r) -> r
{-# INLINE next #-}
next bytes at use = let !element = fromByte (bytesIndex8 bytes at) in use element $! at + 1
{-# INLINE previous #-}
previous bytes at use = let !element = fromByte (bytesIndex8 bytes (at - 1)) in use element $! at - 1

-- | Unfolds a string, given a guess at its size.
generate :: Byte e => Int -> (seed -> Maybe (e, seed)) -> seed -> ByteString
{-# INLINE generate #-}
generate = generateWith 1 (\buffer at element -> writeByte buffer at (toByte element))

-- | The failure of the function with this name on an empty string.
emptyError :: String -> a
{-# NOINLINE emptyError #-}
emptyError name = error ("Data.ByteString." ++ name ++ ": empty ByteString")

-- | The failure of indexing at a position in a string of this length.
indexError :: Int -> Int -> a
{-# NOINLINE indexError #-}
indexError position size
  | position < 0 = error ("Data.ByteString.index: negative index: " ++ show position)
  | otherwise = error ("Data.ByteString.index: index too large: " ++ show position ++ ", length = " ++ show size)

-- | The end of a line.
newline :: ByteString
newline = fromString "\n"

-- | The pieces between the separators that a function finds.
cutAt :: (ByteString -> Maybe Int) -> ByteString -> [ByteString]
cutAt find string = case find string of
  Nothing -> [string]
  Just position -> let !piece = take position string in piece : cutAt find (drop (position + 1) string)

-- | Whether a Latin-1 character separates words.
isWhiteSpace :: Char -> Bool
isWhiteSpace c = if c <= ' ' then c == ' ' || (c >= '\t' && c <= '\r') else c == '\xa0'
