{-# LANGUAGE CPP, DerivingStrategies #-}

-- | The numbers that the system describes files and processes with.
module System.Posix.Types where

import Control.DeepSeq
import Data.Bits
import Data.Int
import Data.Ix
import Data.Primitive.Internal.Packed (Prim)
import Data.Word
import Foreign.C.Types
import Foreign.Ptr
import Foreign.Storable

#include "../../Base/CTypes.inc"

INTEGRAL(CBlkCnt, Int64)
INTEGRAL(CBlkSize, Int64)
INTEGRAL(CClockId, Int32)
INTEGRAL(CDev, Word64)
INTEGRAL(CFsBlkCnt, Word64)
INTEGRAL(CFsFilCnt, Word64)
INTEGRAL(CGid, Word32)
INTEGRAL(CId, Word32)
INTEGRAL(CIno, Word64)
INTEGRAL(CKey, Int32)
INTEGRAL(CMode, Word32)
INTEGRAL(CNfds, Word64)
INTEGRAL(CNlink, Word64)
INTEGRAL(COff, Int64)
INTEGRAL(CPid, Int32)
INTEGRAL(CRLim, Word64)
INTEGRAL(CSocklen, Word32)
INTEGRAL(CSsize, Int64)
INTEGRAL(CTcflag, Word32)
INTEGRAL(CUid, Word32)
ARITHMETIC(CCc, Word8)
ARITHMETIC(CSpeed, Word32)

-- | A file descriptor.
INTEGRAL(Fd, CInt)

newtype CTimer = CTimer (Ptr ())
  deriving newtype (Eq, Ord, Show, Storable, Prim)

type DeviceID = CDev
type FileID = CIno
type FileMode = CMode
type LinkCount = CNlink
type FileOffset = COff
type ProcessID = CPid
type ProcessGroupID = CPid
type UserID = CUid
type GroupID = CGid
type EpochTime = CTime
type ClockTick = CClock
type ByteCount = CSize
type Limit = CLong
