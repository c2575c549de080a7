{-# LANGUAGE CPP, DerivingStrategies #-}

-- | The numeric types of C that the system's interface is written in.
module Base.CTypes where

import Data.Bits
import Data.Int
import Data.Ix
import Data.Word

#define INTEGRAL(name, size) newtype name = name size \
  deriving newtype (Eq, Ord, Show, Read, Enum, Bounded, Num, Real, Integral, Ix, Bits, FiniteBits)

INTEGRAL(CInt, Int32)
INTEGRAL(CDev, Word64)
INTEGRAL(CIno, Word64)
INTEGRAL(CMode, Word32)
INTEGRAL(CNlink, Word64)
INTEGRAL(COff, Int64)
INTEGRAL(CPid, Int32)
INTEGRAL(CUid, Word32)
INTEGRAL(CGid, Word32)

-- | Seconds since 1970.
newtype CTime = CTime Int64
  deriving newtype (Eq, Ord, Show, Read, Enum, Num, Real)

-- | A file descriptor.
INTEGRAL(Fd, CInt)
