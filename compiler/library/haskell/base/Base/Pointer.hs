-- | Pointers. One is an array of bytes and an offset, so every access is checked against the array, and memory
-- lives for as long as a pointer into it does.
module Base.Pointer
  ( Ptr (..), FunPtr (..), ForeignPtr (..), StablePtr (..)
  , address, unnumbered, pointerInto, allocate, reserve, moveMemory, copyOut
  ) where

import Base.Primitive
import Base.Types (Bytes)
import Numeric (showHex)

-- | A place in memory: an array, the address that was made up for its start, and an offset in bytes.
data Ptr a = Ptr !Bytes !Int !Int

-- | A pointer that keeps its memory alive, as any other does.
newtype ForeignPtr a = ForeignPtr (Ptr a)
  deriving (Eq, Ord)

-- | A pointer to a function, and one to any value. Each is an address under which "Base.Addresses" keeps that.
newtype FunPtr a = FunPtr (Ptr ())
  deriving (Eq, Ord)

newtype StablePtr a = StablePtr (Ptr ())
  deriving Eq

instance Eq (Ptr a) where
  Ptr bytes start offset == Ptr otherBytes otherStart otherOffset
    | valueSame bytes otherBytes = offset == otherOffset
    | otherwise = start /= unnumbered && start + offset == otherStart + otherOffset

instance Ord (Ptr a) where
  compare one other
    | one < other = LT
    | other < one = GT
    | otherwise = EQ
  one@(Ptr bytes start offset) < other@(Ptr otherBytes otherStart otherOffset)
    | start == otherStart || not (valueSame bytes otherBytes) = address one `wordLt` address other
    | otherwise = offset < otherOffset
  one > other = other < one
  one <= other = not (other < one)
  one >= other = not (one < other)

instance Show (ForeignPtr a) where show (ForeignPtr pointer) = show pointer
instance Show (FunPtr a) where show (FunPtr pointer) = show pointer

instance Show (Ptr a) where
  show pointer = "0x" ++ replicate (16 - length digits) '0' ++ digits
    where digits = showHex (fromIntegral (address pointer) :: Word) ""

-- | A number to compare and to show. Nothing can be reached through it.
address :: Ptr a -> Int
address (Ptr _ start offset) = start + offset

-- | The start of every array that was not made as memory, such as that of a string. Such arrays differ by identity.
unnumbered :: Int
unnumbered = 0x7f0000000000

-- | The place at an offset in such an array.
pointerInto :: Bytes -> Int -> Ptr a
pointerInto bytes offset = Ptr bytes unnumbered offset

-- | This many zero bytes, at addresses of their own.
allocate :: Int -> IO (Ptr a)
allocate size = do
  bytes <- bytesNew size
  start <- reserve size
  pure $! Ptr bytes start 0

-- | The first of this many new addresses, which starts a page.
reserve :: Int -> IO Int
reserve size = do
  start <- refRead nextAddress
  refWrite nextAddress $! start + (size `quot` pageSize + 1) * pageSize
  pure start

pageSize :: Int
pageSize = 4096

nextAddress :: Ref Int
{-# NOINLINE nextAddress #-}
nextAddress = unsafePerformIO (refNew pageSize)

-- | Copies to a place from another this many bytes, which may overlap.
moveMemory :: Ptr a -> Ptr a -> Int -> IO ()
moveMemory _ _ 0 = pure ()
moveMemory (Ptr target _ to) (Ptr source _ from) size = bytesCopy source from target to size

-- | A new array of this many bytes from a place.
copyOut :: Ptr a -> Int -> IO Bytes
copyOut source size = bytesNew size >>= \bytes -> bytes <$ moveMemory (pointerInto bytes 0) source size
