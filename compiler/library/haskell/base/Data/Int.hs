{-# LANGUAGE DerivingStrategies #-}

-- | Signed numbers of fixed widths, which wrap.
module Data.Int (Int, Int8, Int16, Int32, Int64) where

import Base.Bits
import Base.Ix
import Base.Sized

-- | A signed number of 8 bits.
newtype Int8 = Int8 (Sized Int8)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Int8 where
  narrow n = Sized (signExtend 0x80 n)
  widthInBits _ = 8
  hasSign _ = True
  widthName _ = "Int8"

-- | A signed number of 16 bits.
newtype Int16 = Int16 (Sized Int16)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Int16 where
  narrow n = Sized (signExtend 0x8000 n)
  widthInBits _ = 16
  hasSign _ = True
  widthName _ = "Int16"

-- | A signed number of 32 bits.
newtype Int32 = Int32 (Sized Int32)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Int32 where
  narrow n = Sized (signExtend 0x80000000 n)
  widthInBits _ = 32
  hasSign _ = True
  widthName _ = "Int32"

-- | A signed number of 64 bits.
newtype Int64 = Int64 (Sized Int64)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix, Bits, FiniteBits)

instance Width Int64 where
  narrow = Sized
  widthInBits _ = 64
  hasSign _ = True
  widthName _ = "Int64"
