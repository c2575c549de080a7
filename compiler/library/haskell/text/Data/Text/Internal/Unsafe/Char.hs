-- | Characters from their codes unchecked, and into arrays.
module Data.Text.Internal.Unsafe.Char (ord, unsafeChr8, unsafeChr16, unsafeChr32, unsafeWrite) where

import Base.Bytes (encodeChar)
import Base.Primitive (intToChar, unsafeCoerce)
import Base.ST (ST, unsafeIOToST)
import Data.Char (ord)
import Data.Text.Array (MArray)
import Data.Word

unsafeChr8 :: Word8 -> Char
unsafeChr8 = intToChar . fromIntegral

unsafeChr16 :: Word16 -> Char
unsafeChr16 = intToChar . fromIntegral

unsafeChr32 :: Word32 -> Char
unsafeChr32 = intToChar . fromIntegral

-- | Writes a character as UTF-8 at an offset, and counts its bytes.
unsafeWrite :: MArray s -> Int -> Char -> ST s Int
unsafeWrite array offset c = unsafeIOToST (subtract offset <$> encodeChar (unsafeCoerce array) offset c)
