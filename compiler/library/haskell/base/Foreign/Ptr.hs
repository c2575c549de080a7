-- | Pointers, and arithmetic on them in bytes.
module Foreign.Ptr (Ptr, nullPtr, castPtr, plusPtr, minusPtr, alignPtr) where

import Base.Pointer
import Base.Primitive (bytesNew, unsafeCoerce, unsafePerformIO)

-- | The pointer to nothing.
nullPtr :: Ptr a
nullPtr = Ptr (unsafePerformIO (bytesNew 0)) 0 0

-- | The same place, for another type.
castPtr :: Ptr a -> Ptr b
castPtr = unsafeCoerce

-- | The place this much further on.
plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr bytes start offset) distance = Ptr bytes start (offset + distance)

-- | How far the first place is past the second.
minusPtr :: Ptr a -> Ptr b -> Int
minusPtr one other = address one - address other

-- | The next place whose address is a multiple of a number.
alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer multiple = pointer `plusPtr` (negate (address pointer) `mod` multiple)
