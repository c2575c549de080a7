{-# LANGUAGE MagicHash #-}

-- | The magnitudes of whole numbers as GHC stores them: words in an array, the least significant first.
module Base.Limbs (toLimbs, fromLimbs) where

import Base.Primitive
import Base.Unboxed
import Control.Monad (when)
import Data.Bits

-- | Both ways go by halves, so that they take no quadratic time.
toLimbs :: Integer -> ByteArray#
toLimbs n = unsafeCoerce# (unsafePerformIO (bytesNew (8 * size) >>= \bytes -> bytes <$ write bytes 0 size (abs n)))
  where
    size = (integerBitLength n + 63) `quot` 64
    write bytes from count part
      | count <= 1 = when (count == 1) (bytesWrite64 bytes from (fromInteger part))
      | otherwise = do
          let half = count `quot` 2
          write bytes from half (part .&. (bit (64 * half) - 1))
          write bytes (from + half) (count - half) (part `shiftR` (64 * half))

fromLimbs :: ByteArray# -> Integer
fromLimbs array = joined 0 (bytesLength bytes `quot` 8)
  where
    bytes = unsafeCoerce# array
    joined _ 0 = 0
    joined from 1 = toInteger (fromIntegral (bytesIndex64 bytes from) :: Word)
    joined from count = joined from half .|. joined (from + half) (count - half) `shiftL` (64 * half)
      where half = count `quot` 2
