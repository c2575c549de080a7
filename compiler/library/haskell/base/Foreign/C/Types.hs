{-# LANGUAGE CPP, DerivingStrategies #-}

-- | The types of C, as on a 64-bit Linux.
module Foreign.C.Types where

import Control.DeepSeq
import Data.Bits
import Data.Int
import Data.Ix
import Data.Primitive.Internal.Packed (Prim)
import Data.Word
import Foreign.Storable

#include "../../Base/CTypes.inc"

INTEGRAL(CChar, Int8)
INTEGRAL(CSChar, Int8)
INTEGRAL(CUChar, Word8)
INTEGRAL(CShort, Int16)
INTEGRAL(CUShort, Word16)
INTEGRAL(CInt, Int32)
INTEGRAL(CUInt, Word32)
INTEGRAL(CLong, Int64)
INTEGRAL(CULong, Word64)
INTEGRAL(CLLong, Int64)
INTEGRAL(CULLong, Word64)
INTEGRAL(CPtrdiff, Int64)
INTEGRAL(CSize, Word64)
INTEGRAL(CWchar, Int32)
INTEGRAL(CSigAtomic, Int32)
INTEGRAL(CBool, Word8)
INTEGRAL(CIntPtr, Int64)
INTEGRAL(CUIntPtr, Word64)
INTEGRAL(CIntMax, Int64)
INTEGRAL(CUIntMax, Word64)

ARITHMETIC(CClock, Int64)
ARITHMETIC(CTime, Int64)
ARITHMETIC(CUSeconds, Word32)
ARITHMETIC(CSUSeconds, Int64)

FLOATING(CFloat, Float)
FLOATING(CDouble, Double)

-- | Types that are only pointed to.
data CFile
data CFpos
data CJmpBuf

instance NFData CFile where rnf = rwhnf
instance NFData CFpos where rnf = rwhnf
instance NFData CJmpBuf where rnf = rwhnf
