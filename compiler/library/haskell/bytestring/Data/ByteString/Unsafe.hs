-- | Operations on strings of bytes whose arguments must be in range. Here they are checked all the same.
module Data.ByteString.Unsafe
  ( unsafeHead, unsafeLast, unsafeTail, unsafeInit, unsafeIndex, unsafeTake, unsafeDrop
  ) where

import Data.ByteString (ByteString)
import qualified Data.ByteString as ByteString
import Data.Word (Word8)

-- | The first and the last byte.
unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead = ByteString.head
unsafeLast = ByteString.last

-- | All but the first, and all but the last, byte.
unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = ByteString.tail
unsafeInit = ByteString.init

-- | The byte at a position.
unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex = ByteString.index

-- | The first so many bytes, and all but those.
unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = ByteString.take
unsafeDrop = ByteString.drop
