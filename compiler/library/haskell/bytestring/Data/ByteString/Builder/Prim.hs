-- | Encodings of single values, and builders made of them. Each encoding is the builder of the same name in
-- "Data.ByteString.Builder", and @Host@ is little-endian.
module Data.ByteString.Builder.Prim
  ( module Data.ByteString.Builder.Prim
  , FixedPrim, BoundedPrim, (>$<), (>*<), emptyF, emptyB, eitherB, condB, liftFixedToBounded
  ) where

import qualified Data.ByteString as Strict
import Data.ByteString.Builder (Builder)
import qualified Data.ByteString.Builder as Builder
import Data.ByteString.Builder.Prim.Internal
import qualified Data.ByteString.Lazy as Lazy
import Data.Int
import Data.List (unfoldr)
import Data.Word

-- | Encodes one value.
primBounded :: BoundedPrim a -> a -> Builder
{-# INLINE primBounded #-}
primBounded (Bounded _ encode) = encode

primFixed :: FixedPrim a -> a -> Builder
primFixed = primBounded . toB

-- | Encodes each element.
primMapListBounded :: BoundedPrim a -> [a] -> Builder
{-# INLINE primMapListBounded #-}
primMapListBounded = foldMap . primBounded

primMapListFixed :: FixedPrim a -> [a] -> Builder
primMapListFixed = primMapListBounded . toB

primUnfoldrBounded :: BoundedPrim b -> (a -> Maybe (b, a)) -> a -> Builder
primUnfoldrBounded encoding step = primMapListBounded encoding . unfoldr step

primUnfoldrFixed :: FixedPrim b -> (a -> Maybe (b, a)) -> a -> Builder
primUnfoldrFixed = primUnfoldrBounded . toB

primMapByteStringBounded :: BoundedPrim Word8 -> Strict.ByteString -> Builder
primMapByteStringBounded encoding = Strict.foldr ((<>) . primBounded encoding) mempty

primMapByteStringFixed :: FixedPrim Word8 -> Strict.ByteString -> Builder
primMapByteStringFixed = primMapByteStringBounded . toB

primMapLazyByteStringBounded :: BoundedPrim Word8 -> Lazy.ByteString -> Builder
primMapLazyByteStringBounded encoding = foldMap (primMapByteStringBounded encoding) . Lazy.toChunks

primMapLazyByteStringFixed :: FixedPrim Word8 -> Lazy.ByteString -> Builder
primMapLazyByteStringFixed = primMapLazyByteStringBounded . toB

-- * Encodings

char7, char8 :: FixedPrim Char
char7 = Fixed $ Bounded 1 Builder.char7
char8 = Fixed $ Bounded 1 Builder.char8

charUtf8 :: BoundedPrim Char
charUtf8 = Bounded 4 Builder.charUtf8

int8, int8HexFixed :: FixedPrim Int8
int8 = Fixed $ Bounded 1 Builder.int8
int8HexFixed = Fixed $ Bounded 2 Builder.int8HexFixed
int8Dec :: BoundedPrim Int8
int8Dec = Bounded 4 Builder.int8Dec

int16BE, int16LE, int16Host, int16HexFixed :: FixedPrim Int16
int16BE = Fixed $ Bounded 2 Builder.int16BE
int16LE = Fixed $ Bounded 2 Builder.int16LE
int16Host = Fixed $ Bounded 2 Builder.int16LE
int16HexFixed = Fixed $ Bounded 4 Builder.int16HexFixed
int16Dec :: BoundedPrim Int16
int16Dec = Bounded 6 Builder.int16Dec

int32BE, int32LE, int32Host, int32HexFixed :: FixedPrim Int32
int32BE = Fixed $ Bounded 4 Builder.int32BE
int32LE = Fixed $ Bounded 4 Builder.int32LE
int32Host = Fixed $ Bounded 4 Builder.int32LE
int32HexFixed = Fixed $ Bounded 8 Builder.int32HexFixed
int32Dec :: BoundedPrim Int32
int32Dec = Bounded 11 Builder.int32Dec

int64BE, int64LE, int64Host, int64HexFixed :: FixedPrim Int64
int64BE = Fixed $ Bounded 8 Builder.int64BE
int64LE = Fixed $ Bounded 8 Builder.int64LE
int64Host = Fixed $ Bounded 8 Builder.int64LE
int64HexFixed = Fixed $ Bounded 16 Builder.int64HexFixed
int64Dec :: BoundedPrim Int64
int64Dec = Bounded 20 Builder.int64Dec

intHost :: FixedPrim Int
intHost = Fixed $ Bounded 8 (Builder.int64LE . fromIntegral)
intDec :: BoundedPrim Int
intDec = Bounded 20 Builder.intDec

word8, word8HexFixed :: FixedPrim Word8
word8 = Fixed $ Bounded 1 Builder.word8
word8HexFixed = Fixed $ Bounded 2 Builder.word8HexFixed
word8Dec, word8Hex :: BoundedPrim Word8
word8Dec = Bounded 3 Builder.word8Dec
word8Hex = Bounded 2 Builder.word8Hex

word16BE, word16LE, word16Host, word16HexFixed :: FixedPrim Word16
word16BE = Fixed $ Bounded 2 Builder.word16BE
word16LE = Fixed $ Bounded 2 Builder.word16LE
word16Host = Fixed $ Bounded 2 Builder.word16LE
word16HexFixed = Fixed $ Bounded 4 Builder.word16HexFixed
word16Dec, word16Hex :: BoundedPrim Word16
word16Dec = Bounded 5 Builder.word16Dec
word16Hex = Bounded 4 Builder.word16Hex

word32BE, word32LE, word32Host, word32HexFixed :: FixedPrim Word32
word32BE = Fixed $ Bounded 4 Builder.word32BE
word32LE = Fixed $ Bounded 4 Builder.word32LE
word32Host = Fixed $ Bounded 4 Builder.word32LE
word32HexFixed = Fixed $ Bounded 8 Builder.word32HexFixed
word32Dec, word32Hex :: BoundedPrim Word32
word32Dec = Bounded 10 Builder.word32Dec
word32Hex = Bounded 8 Builder.word32Hex

word64BE, word64LE, word64Host, word64HexFixed :: FixedPrim Word64
word64BE = Fixed $ Bounded 8 Builder.word64BE
word64LE = Fixed $ Bounded 8 Builder.word64LE
word64Host = Fixed $ Bounded 8 Builder.word64LE
word64HexFixed = Fixed $ Bounded 16 Builder.word64HexFixed
word64Dec, word64Hex :: BoundedPrim Word64
word64Dec = Bounded 20 Builder.word64Dec
word64Hex = Bounded 16 Builder.word64Hex

wordHost :: FixedPrim Word
wordHost = Fixed $ Bounded 8 (Builder.word64LE . fromIntegral)
wordDec, wordHex :: BoundedPrim Word
wordDec = Bounded 20 Builder.wordDec
wordHex = Bounded 16 Builder.wordHex

floatBE, floatLE, floatHost, floatHexFixed :: FixedPrim Float
floatBE = Fixed $ Bounded 4 Builder.floatBE
floatLE = Fixed $ Bounded 4 Builder.floatLE
floatHost = Fixed $ Bounded 4 Builder.floatLE
floatHexFixed = Fixed $ Bounded 8 Builder.floatHexFixed

doubleBE, doubleLE, doubleHost, doubleHexFixed :: FixedPrim Double
doubleBE = Fixed $ Bounded 8 Builder.doubleBE
doubleLE = Fixed $ Bounded 8 Builder.doubleLE
doubleHost = Fixed $ Bounded 8 Builder.doubleLE
doubleHexFixed = Fixed $ Bounded 16 Builder.doubleHexFixed
