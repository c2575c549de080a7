{-# LANGUAGE CPP #-}

-- | C's numbers are drawn as the types that they wrap are.
module System.Random.Internal.CTypes () where

import Foreign.C.Types
import System.Random.Internal.Uniform

#define RANGED(name) instance UniformRange name where \
  uniformRM (name low, name high) = fmap name . uniformRM (low, high)
#define WHOLE(name) instance Uniform name where { uniformM = fmap name . uniformM }; RANGED(name)

WHOLE(CBool)
WHOLE(CChar)
WHOLE(CSChar)
WHOLE(CUChar)
WHOLE(CShort)
WHOLE(CUShort)
WHOLE(CInt)
WHOLE(CUInt)
WHOLE(CLong)
WHOLE(CULong)
WHOLE(CLLong)
WHOLE(CULLong)
WHOLE(CPtrdiff)
WHOLE(CSize)
WHOLE(CWchar)
WHOLE(CSigAtomic)
WHOLE(CIntPtr)
WHOLE(CUIntPtr)
WHOLE(CIntMax)
WHOLE(CUIntMax)
RANGED(CFloat)
RANGED(CDouble)
