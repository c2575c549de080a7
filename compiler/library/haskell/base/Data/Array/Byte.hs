-- | Arrays of bytes, which are those of the primitive package.
module Data.Array.Byte (ByteArray (..), MutableByteArray (..)) where

import Data.Primitive.ByteArray
