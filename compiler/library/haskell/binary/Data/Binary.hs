-- | Values to and from lazy strings of bytes, in the format of the binary package.
module Data.Binary
  ( Binary (..), GBinaryGet (..), GBinaryPut (..), Get, Put, getWord8, putWord8
  , encode, decode, decodeOrFail, encodeFile, decodeFile, decodeFileOrFail, module Data.Word
  ) where

import Data.Binary.Class
import Data.Binary.Get
import Data.Binary.Instances ()
import Data.Binary.Put
import qualified Data.ByteString as Strict
import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as Lazy
import Data.Word

encode :: Binary a => a -> ByteString
encode = runPut . put

-- | The value at the start of a string. A failure is an error.
decode :: Binary a => ByteString -> a
decode = runGet get

-- | The rest of the input, how much was consumed, and the message or the value.
decodeOrFail :: Binary a => ByteString -> Either (ByteString, ByteOffset, String) (ByteString, ByteOffset, a)
decodeOrFail = runGetOrFail get

encodeFile :: Binary a => FilePath -> a -> IO ()
encodeFile path = Lazy.writeFile path . encode

-- | The value at the start of a file, which is closed by the time that this returns.
decodeFile :: Binary a => FilePath -> IO a
decodeFile path = decodeFileOrFail path >>= either (error . snd) pure

decodeFileOrFail :: Binary a => FilePath -> IO (Either (ByteOffset, String) a)
decodeFileOrFail path = Strict.readFile path >>= \bytes -> pure $! case decodeOrFail (Lazy.fromStrict bytes) of
  Left (_, at, message) -> Left (at, message)
  Right (_, _, value) -> Right value
