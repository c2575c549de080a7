-- | Building long strings of bytes from many small pieces, in linear time.
module Data.ByteString.Builder
  ( Builder, toLazyByteString, hPutBuilder, byteString, lazyByteString, shortByteString
    -- * Characters
  , char7, char8, charUtf8, string7, string8, stringUtf8
    -- * Binary numbers
  , int8, word8, int16BE, int32BE, int64BE, word16BE, word32BE, word64BE, floatBE, doubleBE
  , int16LE, int32LE, int64LE, word16LE, word32LE, word64LE, floatLE, doubleLE
    -- * Decimal numbers
  , intDec, int8Dec, int16Dec, int32Dec, int64Dec, integerDec
  , wordDec, word8Dec, word16Dec, word32Dec, word64Dec, floatDec, doubleDec
    -- * Hexadecimal numbers
  , wordHex, word8Hex, word16Hex, word32Hex, word64Hex, byteStringHex, lazyByteStringHex
  , int8HexFixed, int16HexFixed, int32HexFixed, int64HexFixed
  , word8HexFixed, word16HexFixed, word32HexFixed, word64HexFixed, floatHexFixed, doubleHexFixed
  ) where

import Base.Bytes (packString)
import Base.Primitive
import Base.Types (Bytes)
import Data.Bits
import Data.ByteString.Internal.Slice (ByteString (..), fromBytes, writeByte, writeSlice)
import qualified Data.ByteString.Char8 as Strict
import qualified Data.ByteString.Lazy as Lazy
import Data.ByteString.Short (ShortByteString, fromShort)
import Data.Char (intToDigit, ord)
import Data.Int
import Data.String
import Data.Word
import Numeric (showHex)
import System.IO (Handle)

-- | A string of bytes that can be joined to another in constant time.
data Builder
  = Empty
  | Byte !Int
  | Decimal !Int
  | -- | So many bytes of a number, from one that starts at a bit, by a step.
    Binary !Int !Int !Int !Int
  | -- | The characters that are at most this code as their bytes, and any other as the function says.
    Characters !Int (Char -> Builder) String
  | Piece !ByteString
  | Join Builder Builder

instance Semigroup Builder where
  (<>) = Join

instance Monoid Builder where
  mempty = Empty
  {-# INLINE mconcat #-}
  mconcat = foldr Join Empty

instance IsString Builder where
  fromString = stringUtf8

-- | The bytes, in chunks that are made as they are needed.
toLazyByteString :: Builder -> Lazy.ByteString
toLazyByteString whole = Lazy.fromChunks (chunks 256 whole [])

-- | The chunks of a builder and of those that are pending after it, from a buffer of this size on.
chunks :: Int -> Builder -> [Builder] -> [ByteString]
chunks size first pending = unsafePerformIO $ do
  buffer <- bytesNew size
  let fill !used builder rest = case builder of
        Join left right -> leading used left right rest
        _ -> leading used builder Empty rest
      -- A short piece is written without putting what follows it on the stack.
      leading !used builder next rest = case builder of
        Join left right -> case left of
          Byte byte | used < size -> writeByte buffer used byte >>= \filled -> leading filled right next rest
          Decimal n | used + 20 <= size -> writeDecimal buffer used n >>= \filled -> leading filled right next rest
          _ -> leading used left right (next : rest)
        Byte byte | used < size -> writeByte buffer used byte >>= continue next rest
        Decimal n | used + 20 <= size -> writeDecimal buffer used n >>= continue next rest
        Binary count low step bits | used + count <= size ->
          let put !at !shift
                | at == used + count = continue next rest at
                | otherwise = writeByte buffer at (intShiftRight bits shift) >>= \filled -> put filled (shift + step)
          in put used low
        Characters limit wide string ->
          let copy !at [] = continue next rest at
              copy at (c : others)
                | ord c <= limit && at < size = writeByte buffer at (ord c) >>= \filled -> copy filled others
                | otherwise = leading at (wide c) (Join (Characters limit wide others) next) rest
          in copy used string
        Piece piece
          | Strict.length piece <= size - used -> writeSlice buffer used piece >>= continue next rest
          | otherwise -> pure (Slice buffer 0 used : piece : later next rest)
        Empty -> continue next rest used
        _ -> pure (Slice buffer 0 used : later (Join builder next) rest)
      continue Empty (builder : rest) used = fill used builder rest
      continue Empty [] used = pure [Slice buffer 0 used]
      continue builder rest used = fill used builder rest
      later = chunks (min 32768 (4 * size))
  fill 0 first pending

-- | Stores the digits of a number, which take at most 20 bytes, and gives the next offset.
foreign import prim "bytes.writeDecimal" writeDecimal :: Bytes -> Int -> Int -> IO Int

-- | Writes the bytes.
hPutBuilder :: Handle -> Builder -> IO ()
hPutBuilder handle = Lazy.hPut handle . toLazyByteString

-- | The bytes of a strict string.
byteString :: ByteString -> Builder
byteString = Piece

-- | The bytes of a lazy string.
lazyByteString :: Lazy.ByteString -> Builder
lazyByteString = foldMap Piece . Lazy.toChunks

-- | A character as its low seven bits, as its low eight bits, and in UTF-8.
char7, char8, charUtf8 :: Char -> Builder
char7 c = Byte (ord c .&. 0x7f)
char8 c = Byte (ord c)
charUtf8 c = if c < '\x80' then char8 c else Piece (fromBytes (packString [c]))

-- | 'char7', 'char8' and 'charUtf8' for each character of a string.
string7, string8, stringUtf8 :: String -> Builder
string7 = Characters 0x7f char7
string8 = Characters 0xff char8
stringUtf8 = Characters 0x7f charUtf8

-- | The digits of a number, each of so many bits, from the most significant.
digits :: (Integral a, FiniteBits a) => Int -> a -> [Int]
digits bits number =
  [(fromIntegral number `shiftR` low) .&. (bit bits - 1) | low <- reverse [0, bits .. finiteBitSize number - 1]]

bigEndian, littleEndian, fixedHexadecimal :: (Integral a, FiniteBits a) => a -> Builder
bigEndian number = Binary (finiteBitSize number `quot` 8) (finiteBitSize number - 8) (-8) (fromIntegral number)
littleEndian number = Binary (finiteBitSize number `quot` 8) 0 8 (fromIntegral number)
fixedHexadecimal = string7 . map intToDigit . digits 4

decimal :: Integral a => a -> Builder
decimal number
  | integerBitLength whole < 64 = Decimal (fromInteger whole)
  | otherwise = Piece (fromBytes (integerShow whole))
  where whole = toInteger number

hexadecimal :: (Integral a, Show a) => a -> Builder
hexadecimal number = string7 (showHex number "")

-- | An 'Int' in decimal.
intDec :: Int -> Builder
intDec = Decimal

-- | An 'Integer' in decimal.
integerDec :: Integer -> Builder
integerDec = decimal

-- | A 'Word' in decimal and in hexadecimal.
wordDec, wordHex :: Word -> Builder
wordDec = decimal
wordHex = hexadecimal

-- | An 'Int8' as a byte, in decimal, and as two hexadecimal digits.
int8, int8Dec, int8HexFixed :: Int8 -> Builder
int8 = Byte . fromIntegral
int8Dec = decimal
int8HexFixed = fixedHexadecimal

-- | A 'Word8' as a byte, in decimal, in hexadecimal, and as two hexadecimal digits.
word8, word8Dec, word8Hex, word8HexFixed :: Word8 -> Builder
word8 = Byte . fromIntegral
word8Dec = decimal
word8Hex = hexadecimal
word8HexFixed = fixedHexadecimal

-- | An 'Int16' as big-endian and little-endian bytes, in decimal, and in padded hexadecimal.
int16BE, int16LE, int16Dec, int16HexFixed :: Int16 -> Builder
int16BE = bigEndian
int16LE = littleEndian
int16Dec = decimal
int16HexFixed = fixedHexadecimal

-- | An 'Int32' as big-endian and little-endian bytes, in decimal, and in padded hexadecimal.
int32BE, int32LE, int32Dec, int32HexFixed :: Int32 -> Builder
int32BE = bigEndian
int32LE = littleEndian
int32Dec = decimal
int32HexFixed = fixedHexadecimal

-- | An 'Int64' as big-endian and little-endian bytes, in decimal, and in padded hexadecimal.
int64BE, int64LE, int64Dec, int64HexFixed :: Int64 -> Builder
int64BE = bigEndian
int64LE = littleEndian
int64Dec = decimal
int64HexFixed = fixedHexadecimal

-- | A 'Word16' as big-endian and little-endian bytes, in decimal, in hexadecimal, and in padded hexadecimal.
word16BE, word16LE, word16Dec, word16Hex, word16HexFixed :: Word16 -> Builder
word16BE = bigEndian
word16LE = littleEndian
word16Dec = decimal
word16Hex = hexadecimal
word16HexFixed = fixedHexadecimal

-- | A 'Word32' as big-endian and little-endian bytes, in decimal, in hexadecimal, and in padded hexadecimal.
word32BE, word32LE, word32Dec, word32Hex, word32HexFixed :: Word32 -> Builder
word32BE = bigEndian
word32LE = littleEndian
word32Dec = decimal
word32Hex = hexadecimal
word32HexFixed = fixedHexadecimal

-- | A 'Word64' as big-endian and little-endian bytes, in decimal, in hexadecimal, and in padded hexadecimal.
word64BE, word64LE, word64Dec, word64Hex, word64HexFixed :: Word64 -> Builder
word64BE = bigEndian
word64LE = littleEndian
word64Dec = decimal
word64Hex = hexadecimal
word64HexFixed = fixedHexadecimal

-- | A 'Float' as big-endian and little-endian bytes, as 'show' gives it, and as its bits in hexadecimal.
floatBE, floatLE, floatDec, floatHexFixed :: Float -> Builder
floatBE = word32BE . fromIntegral . floatToBits
floatLE = word32LE . fromIntegral . floatToBits
floatDec = string7 . show
floatHexFixed = word32HexFixed . fromIntegral . floatToBits

-- | A 'Double' as big-endian and little-endian bytes, as 'show' gives it, and as its bits in hexadecimal.
doubleBE, doubleLE, doubleDec, doubleHexFixed :: Double -> Builder
doubleBE = bigEndian . doubleToBits
doubleLE = littleEndian . doubleToBits
doubleDec = string7 . show
doubleHexFixed = fixedHexadecimal . doubleToBits

-- | Each byte of a strict string as two hexadecimal digits.
byteStringHex :: ByteString -> Builder
byteStringHex = lazyByteStringHex . Lazy.fromStrict

-- | Each byte of a lazy string as two hexadecimal digits.
lazyByteStringHex :: Lazy.ByteString -> Builder
lazyByteStringHex = foldMap word8HexFixed . Lazy.unpack

-- | The bytes of a short string.
shortByteString :: ShortByteString -> Builder
shortByteString = byteString . fromShort
