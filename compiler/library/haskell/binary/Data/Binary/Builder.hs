-- | "Data.ByteString.Builder", under the names that binary gives its functions.
module Data.Binary.Builder (module Data.Binary.Builder, Builder, toLazyByteString, empty, append, flush) where

import qualified Data.ByteString as Strict
import Data.ByteString.Builder
import Data.ByteString.Builder.Extra
import Data.ByteString.Builder.Internal (append, empty)
import qualified Data.ByteString.Lazy as Lazy
import Data.ByteString.Short (ShortByteString)
import Data.Int
import Data.Word

singleton :: Word8 -> Builder
singleton = word8

fromByteString :: Strict.ByteString -> Builder
fromByteString = byteString

fromLazyByteString :: Lazy.ByteString -> Builder
fromLazyByteString = lazyByteString

fromShortByteString :: ShortByteString -> Builder
fromShortByteString = shortByteString

putCharUtf8 :: Char -> Builder
putCharUtf8 = charUtf8

putStringUtf8 :: String -> Builder
putStringUtf8 = stringUtf8

putWordhost :: Word -> Builder
putWordhost = wordHost

putInthost :: Int -> Builder
putInthost = intHost

putWord16be, putWord16le, putWord16host :: Word16 -> Builder
putWord16be = word16BE
putWord16le = word16LE
putWord16host = word16Host

putWord32be, putWord32le, putWord32host :: Word32 -> Builder
putWord32be = word32BE
putWord32le = word32LE
putWord32host = word32Host

putWord64be, putWord64le, putWord64host :: Word64 -> Builder
putWord64be = word64BE
putWord64le = word64LE
putWord64host = word64Host

putInt16be, putInt16le, putInt16host :: Int16 -> Builder
putInt16be = int16BE
putInt16le = int16LE
putInt16host = int16Host

putInt32be, putInt32le, putInt32host :: Int32 -> Builder
putInt32be = int32BE
putInt32le = int32LE
putInt32host = int32Host

putInt64be, putInt64le, putInt64host :: Int64 -> Builder
putInt64be = int64BE
putInt64le = int64LE
putInt64host = int64Host
