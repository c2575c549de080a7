{-# LANGUAGE DerivingStrategies #-}

-- | Pointers, and arithmetic on them in bytes.
module Foreign.Ptr
  ( Ptr, nullPtr, castPtr, plusPtr, minusPtr, alignPtr
  , FunPtr, nullFunPtr, castFunPtr, castFunPtrToPtr, castPtrToFunPtr, freeHaskellFunPtr
  , IntPtr (..), ptrToIntPtr, intPtrToPtr, WordPtr (..), ptrToWordPtr, wordPtrToPtr
  ) where

import Base.Addresses
import Base.Pointer
import Base.Primitive (unsafeCoerce, unsafePerformIO, valueSame)
import Data.Bits

-- | The same place, for another type.
castPtr :: Ptr a -> Ptr b
castPtr = unsafeCoerce

-- | The place this much further on.
plusPtr :: Ptr a -> Int -> Ptr b
plusPtr (Ptr bytes start offset) distance = Ptr bytes start (offset + distance)

-- | How far the first place is past the second.
minusPtr :: Ptr a -> Ptr b -> Int
minusPtr (Ptr bytes start offset) (Ptr otherBytes otherStart otherOffset) =
  offset - otherOffset + if valueSame bytes otherBytes then 0 else start - otherStart

-- | The next place whose address is a multiple of a number.
alignPtr :: Ptr a -> Int -> Ptr a
alignPtr pointer multiple = pointer `plusPtr` (negate (address pointer) `mod` multiple)

-- | The pointer to no function.
nullFunPtr :: FunPtr a
nullFunPtr = FunPtr nullPtr

-- | The same address, for another type.
castFunPtr :: FunPtr a -> FunPtr b
castFunPtr (FunPtr pointer) = FunPtr pointer

castFunPtrToPtr :: FunPtr a -> Ptr b
castFunPtrToPtr (FunPtr pointer) = castPtr pointer

castPtrToFunPtr :: Ptr a -> FunPtr b
castPtrToFunPtr = FunPtr . castPtr

-- | Lets go of a function that a @wrapper@ import was given.
freeHaskellFunPtr :: FunPtr a -> IO ()
freeHaskellFunPtr (FunPtr pointer) = release pointer

-- | An address, as a signed and as an unsigned number.
newtype IntPtr = IntPtr Int
  deriving newtype (Eq, Ord, Read, Show, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

newtype WordPtr = WordPtr Word
  deriving newtype (Eq, Ord, Read, Show, Enum, Bounded, Num, Real, Integral, Bits, FiniteBits)

-- | The address. That of a string's bytes does not lead back to them, lest a look at its alignment keep them alive.
ptrToIntPtr :: Ptr a -> IntPtr
ptrToIntPtr pointer@(Ptr _ start _) =
  IntPtr (if start == unnumbered then address pointer else unsafePerformIO (expose pointer))

ptrToWordPtr :: Ptr a -> WordPtr
ptrToWordPtr = fromIntegral . ptrToIntPtr

-- | The place with an address.
intPtrToPtr :: IntPtr -> Ptr a
intPtrToPtr (IntPtr number) = unsafePerformIO (pointerAt number)

wordPtrToPtr :: WordPtr -> Ptr a
wordPtrToPtr = intPtrToPtr . fromIntegral
