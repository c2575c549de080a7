{-# LANGUAGE DerivingStrategies #-}

-- | Unsigned numbers of fixed widths, which wrap.
module Data.Word
  ( Word, Word8, Word16, Word32, Word64
  , byteSwap16, byteSwap32, byteSwap64, bitReverse8, bitReverse16, bitReverse32, bitReverse64
  ) where

import Base.Bits
import Base.Ix
import Base.Sized

-- | An unsigned number of 8 bits.
newtype Word8 = Word8 (Sized Word8)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Word8 where
  narrow n = Sized (n .&. 0xff)
  widthInBits _ = 8
  hasSign _ = False
  widthName _ = "Word8"

-- | An unsigned number of 16 bits.
newtype Word16 = Word16 (Sized Word16)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Word16 where
  narrow n = Sized (n .&. 0xffff)
  widthInBits _ = 16
  hasSign _ = False
  widthName _ = "Word16"

-- | An unsigned number of 32 bits.
newtype Word32 = Word32 (Sized Word32)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Word32 where
  narrow n = Sized (n .&. 0xffffffff)
  widthInBits _ = 32
  hasSign _ = False
  widthName _ = "Word32"

-- | An unsigned number of 64 bits.
newtype Word64 = Word64 (Sized Word64)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Word64 where
  narrow = Sized
  widthInBits _ = 64
  hasSign _ = False
  widthName _ = "Word64"

-- | Reverses the order of the groups of this many bits.
reverseGroups :: (FiniteBits a, Num a) => Int -> a -> a
reverseGroups size x = foldl append 0 [0, size .. finiteBitSize x - 1]
  where append result offset = shiftL result size .|. shiftR x offset .&. (bit size - 1)

-- | Reverses the bytes.
byteSwap16 :: Word16 -> Word16
byteSwap16 = reverseGroups 8

-- | Reverses the bytes.
byteSwap32 :: Word32 -> Word32
byteSwap32 = reverseGroups 8

-- | Reverses the bytes.
byteSwap64 :: Word64 -> Word64
byteSwap64 = reverseGroups 8

-- | Reverses the bits.
bitReverse8 :: Word8 -> Word8
bitReverse8 = reverseGroups 1

-- | Reverses the bits.
bitReverse16 :: Word16 -> Word16
bitReverse16 = reverseGroups 1

-- | Reverses the bits.
bitReverse32 :: Word32 -> Word32
bitReverse32 = reverseGroups 1

-- | Reverses the bits.
bitReverse64 :: Word64 -> Word64
bitReverse64 = reverseGroups 1
