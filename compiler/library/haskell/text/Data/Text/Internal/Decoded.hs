-- | Text from a handle.
module Data.Text.Internal.Decoded (decoded) where

import Base.Bytes (unpackString)
import Base.Primitive (bytesLength)
import Base.Types (Bytes)
import Data.ByteString.Internal.Slice (fromBytes)
import Data.List (uncons)
import Data.Text.Internal.Utf8

-- | What the machine has decoded. A @\/\/ROUNDTRIP@ encoding may leave surrogates in it, which a text cannot hold.
decoded :: Bytes -> Text
decoded bytes
  | wellFormedUpTo bytes 0 size == size = Text (fromBytes bytes)
  | otherwise = generate size uncons (unpackString bytes)
  where size = bytesLength bytes
