-- | Encoding binary formats: a monad that writes to a builder. The host's order is little-endian.
module Data.Binary.Put (module Data.Binary.Put, PutM (..)) where

import Data.Binary.Put.Internal
import qualified Data.ByteString as Strict
import Data.ByteString.Builder
import qualified Data.ByteString.Builder.Extra as Extra
import qualified Data.ByteString.Lazy as Lazy
import Data.ByteString.Short (ShortByteString)
import Data.Int
import Data.Word

type Put = PutM ()

-- | The bytes, which are made as they are needed.
runPut :: Put -> Lazy.ByteString
runPut = toLazyByteString . execPut

runPutM :: PutM a -> (a, Lazy.ByteString)
runPutM (Put (Written result bytes)) = (result, toLazyByteString bytes)

execPut :: PutM a -> Builder
execPut (Put (Written _ bytes)) = bytes

putBuilder :: Builder -> Put
putBuilder = Put . Written ()

flush :: Put
flush = putBuilder Extra.flush

putByteString :: Strict.ByteString -> Put
putByteString = putBuilder . byteString

putLazyByteString :: Lazy.ByteString -> Put
putLazyByteString = putBuilder . lazyByteString

putShortByteString :: ShortByteString -> Put
putShortByteString = putBuilder . shortByteString

putCharUtf8 :: Char -> Put
putCharUtf8 = putBuilder . charUtf8

putStringUtf8 :: String -> Put
putStringUtf8 = putBuilder . stringUtf8

putWord8 :: Word8 -> Put
putWord8 = putBuilder . word8

putInt8 :: Int8 -> Put
putInt8 = putBuilder . int8

putWordhost :: Word -> Put
putWordhost = putBuilder . Extra.wordHost

putInthost :: Int -> Put
putInthost = putBuilder . Extra.intHost

putWord16be, putWord16le, putWord16host :: Word16 -> Put
putWord16be = putBuilder . word16BE
putWord16le = putBuilder . word16LE
putWord16host = putWord16le

putWord32be, putWord32le, putWord32host :: Word32 -> Put
putWord32be = putBuilder . word32BE
putWord32le = putBuilder . word32LE
putWord32host = putWord32le

putWord64be, putWord64le, putWord64host :: Word64 -> Put
putWord64be = putBuilder . word64BE
putWord64le = putBuilder . word64LE
putWord64host = putWord64le

putInt16be, putInt16le, putInt16host :: Int16 -> Put
putInt16be = putBuilder . int16BE
putInt16le = putBuilder . int16LE
putInt16host = putInt16le

putInt32be, putInt32le, putInt32host :: Int32 -> Put
putInt32be = putBuilder . int32BE
putInt32le = putBuilder . int32LE
putInt32host = putInt32le

putInt64be, putInt64le, putInt64host :: Int64 -> Put
putInt64be = putBuilder . int64BE
putInt64le = putBuilder . int64LE
putInt64host = putInt64le

putFloatbe, putFloatle, putFloathost :: Float -> Put
putFloatbe = putBuilder . floatBE
putFloatle = putBuilder . floatLE
putFloathost = putFloatle

putDoublebe, putDoublele, putDoublehost :: Double -> Put
putDoublebe = putBuilder . doubleBE
putDoublele = putBuilder . doubleLE
putDoublehost = putDoublele
