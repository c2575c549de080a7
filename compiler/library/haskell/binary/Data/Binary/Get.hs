-- | Decoding binary formats, from a lazy string or from chunks as they come.
module Data.Binary.Get
  ( Get, ByteOffset, runGet, runGetOrFail, runGetState
  , Decoder (..), runGetIncremental, pushChunk, pushChunks, pushEndOfInput
  , skip, isEmpty, bytesRead, remaining, isolate, label, lookAhead, lookAheadM, lookAheadE
  , getByteString, getBytes, getLazyByteString, getLazyByteStringNul, getRemainingLazyByteString
  , getWord8, getWord16be, getWord16le, getWord16host, getWord32be, getWord32le, getWord32host
  , getWord64be, getWord64le, getWord64host, getWordhost
  , getInt8, getInt16be, getInt16le, getInt16host, getInt32be, getInt32le, getInt32host
  , getInt64be, getInt64le, getInt64host, getInthost
  , getFloatbe, getFloatle, getFloathost, getDoublebe, getDoublele, getDoublehost
  ) where

import Base.Primitive (bytesIndex8)
import Base.Types (Bytes)
import Control.Monad ((<$!>))
import Data.Binary.Get.Internal
import Data.Bits
import qualified Data.ByteString as Strict
import Data.ByteString.Internal.Slice (ByteString (..))
import qualified Data.ByteString.Lazy as Lazy
import Data.Int
import Data.Word
import GHC.Float (castWord32ToFloat, castWord64ToDouble)

-- | The value at the start of a string. A failure is an error.
runGet :: Get a -> Lazy.ByteString -> a
runGet decoder input = case succeeding "runGet" (runGetOrFail decoder input) of (_, _, value) -> value

-- | The same with the rest of the input, and an offset that is moved on by what was consumed.
runGetState :: Get a -> Lazy.ByteString -> ByteOffset -> (a, Lazy.ByteString, ByteOffset)
runGetState decoder input offset = case succeeding "runGetState" (runGetOrFail decoder input) of
  (rest, consumed, value) -> (value, rest, offset + consumed)

succeeding :: String -> Either (rest, ByteOffset, String) a -> a
succeeding function = either failure id
  where
    failure (_, at, message) = error ("Data.Binary.Get." ++ function ++ " at position " ++ show at ++ ": " ++ message)

-- | The rest of the input, how much was consumed, and the message or the value.
runGetOrFail
  :: Get a -> Lazy.ByteString -> Either (Lazy.ByteString, ByteOffset, String) (Lazy.ByteString, ByteOffset, a)
runGetOrFail decoder = feed (runGetIncremental decoder) . Lazy.toChunks
  where
    feed (Partial resume) [] = feed (resume Nothing) []
    feed (Partial resume) (first : later) = feed (resume (Just first)) later
    feed (Fail rest at message) later = Left (Lazy.fromChunks (rest : later), at, message)
    feed (Done rest at value) later = Right (Lazy.fromChunks (rest : later), at, value)

-- | Gives a decoding more input. One that has ended adds it to what is left.
pushChunk :: Decoder a -> ByteString -> Decoder a
pushChunk (Partial resume) more = resume (Just more)
pushChunk (Fail rest at message) more = Fail (rest <> more) at message
pushChunk (Done rest at value) more = Done (rest <> more) at value

pushChunks :: Decoder a -> Lazy.ByteString -> Decoder a
pushChunks state = go state . Lazy.toChunks
  where
    go (Partial resume) (first : later) = go (resume (Just first)) later
    go current later = if null later then current else pushChunk current (Strict.concat later)

pushEndOfInput :: Decoder a -> Decoder a
pushEndOfInput (Partial resume) = resume Nothing
pushEndOfInput ended = ended

-- | Passes over so many bytes.
skip :: Int -> Get ()
skip count = withInputChunks count counted (const ()) failOnEOF

-- | The next so many bytes, those before the next zero, which is consumed too, and all that are left.
getLazyByteString :: Int64 -> Get Lazy.ByteString
getLazyByteString count = withInputChunks (fromIntegral count) counted Lazy.fromChunks failOnEOF

getLazyByteStringNul, getRemainingLazyByteString :: Get Lazy.ByteString
getLazyByteStringNul = withInputChunks () toZero Lazy.fromChunks failOnEOF
  where
    toZero () input = maybe (Left ()) (Right . fmap Strict.tail . (`Strict.splitAt` input)) (Strict.elemIndex 0 input)
getRemainingLazyByteString = withInputChunks () (const . Left) Lazy.fromChunks (pure . Lazy.fromChunks)

counted :: Consume Int
counted count input
  | count <= Strict.length input = Right (Strict.splitAt count input)
  | otherwise = Left $! count - Strict.length input

-- * Numbers. The host's order is little-endian.

bigEndian, littleEndian :: Num a => Int -> Get a
{-# INLINE bigEndian #-}
bigEndian width = readN width (\(Slice bytes start _) -> fromIntegral (digits bytes start 1 width))
{-# INLINE littleEndian #-}
littleEndian width = readN width (\(Slice bytes start _) -> fromIntegral (digits bytes (start + width - 1) (-1) width))

-- | The number that so many bytes make, given the offset of the most significant and the step to the next.
digits :: Bytes -> Int -> Int -> Int -> Int
digits bytes first step = go 0 first
  where
    go !number _ 0 = number
    go number at left = go (number `unsafeShiftL` 8 .|. bytesIndex8 bytes at) (at + step) (left - 1)

getWord8 :: Get Word8
{-# INLINE getWord8 #-}
getWord8 = readN 1 (\(Slice bytes start _) -> fromIntegral (bytesIndex8 bytes start))

getInt8 :: Get Int8
getInt8 = fromIntegral <$!> getWord8

getWordhost :: Get Word
getWordhost = littleEndian 8

getInthost :: Get Int
getInthost = littleEndian 8

getWord16be, getWord16le, getWord16host :: Get Word16
getWord16be = bigEndian 2
getWord16le = littleEndian 2
getWord16host = getWord16le

getWord32be, getWord32le, getWord32host :: Get Word32
getWord32be = bigEndian 4
getWord32le = littleEndian 4
getWord32host = getWord32le

getWord64be, getWord64le, getWord64host :: Get Word64
getWord64be = bigEndian 8
getWord64le = littleEndian 8
getWord64host = getWord64le

getInt16be, getInt16le, getInt16host :: Get Int16
getInt16be = bigEndian 2
getInt16le = littleEndian 2
getInt16host = getInt16le

getInt32be, getInt32le, getInt32host :: Get Int32
getInt32be = bigEndian 4
getInt32le = littleEndian 4
getInt32host = getInt32le

getInt64be, getInt64le, getInt64host :: Get Int64
getInt64be = bigEndian 8
getInt64le = littleEndian 8
getInt64host = getInt64le

getFloatbe, getFloatle, getFloathost :: Get Float
getFloatbe = castWord32ToFloat <$!> getWord32be
getFloatle = castWord32ToFloat <$!> getWord32le
getFloathost = getFloatle

getDoublebe, getDoublele, getDoublehost :: Get Double
getDoublebe = castWord64ToDouble <$!> getWord64be
getDoublele = castWord64ToDouble <$!> getWord64le
getDoublehost = getDoublele
