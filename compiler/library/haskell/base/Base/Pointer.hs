-- | Pointers. One is an array of bytes and an offset, so every access is checked against the array, and memory
-- lives for as long as a pointer into it does.
module Base.Pointer (Ptr (..), ForeignPtr (..), address, allocate, moveMemory) where

import Base.Primitive
import Base.Types (Bytes)
import Data.Ord (comparing)
import Numeric (showHex)

-- | A place in memory: an array, the address that was made up for its start, and an offset in bytes.
data Ptr a = Ptr !Bytes !Int !Int

-- | A pointer that keeps its memory alive, as any other does.
newtype ForeignPtr a = ForeignPtr (Ptr a)
  deriving (Eq, Ord)

instance Eq (Ptr a) where one == other = address one == address other
instance Ord (Ptr a) where compare = comparing (fromIntegral @Int @Word . address)
instance Show (ForeignPtr a) where show (ForeignPtr pointer) = show pointer

instance Show (Ptr a) where
  show pointer = "0x" ++ replicate (16 - length digits) '0' ++ digits
    where digits = showHex (fromIntegral (address pointer) :: Word) ""

-- | A number to compare and to show. Nothing can be reached through it.
address :: Ptr a -> Int
address (Ptr _ start offset) = start + offset

-- | This many zero bytes, at addresses of their own that start on a page.
allocate :: Int -> IO (Ptr a)
allocate size = do
  bytes <- bytesNew size
  start <- refRead nextAddress
  refWrite nextAddress $! start + (size `quot` pageSize + 1) * pageSize
  pure $! Ptr bytes start 0

pageSize :: Int
pageSize = 4096

nextAddress :: Ref Int
{-# NOINLINE nextAddress #-}
nextAddress = unsafePerformIO (refNew pageSize)

-- | Copies to a place from another this many bytes, which may overlap.
moveMemory :: Ptr a -> Ptr a -> Int -> IO ()
moveMemory _ _ 0 = pure ()
moveMemory (Ptr target _ to) (Ptr source _ from) size = bytesCopy source from target to size
