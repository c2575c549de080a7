{-# LANGUAGE DefaultSignatures #-}

-- | How the elements of unboxed arrays are laid out in bytes.
module Data.Array.Internal.Element (Unboxed (..)) where

import Base.Primitive
import Base.Types (Bytes)
import Data.Int
import Data.Word

-- | The types that an unboxed array can hold. Once the type is known, each access is a single primitive.
class Unboxed e where
  -- | The size of an element in bytes. The argument only gives the type.
  width :: e -> Int

  fromBits :: Int -> e
  default fromBits :: Integral e => Int -> e
  fromBits = fromIntegral

  toBits :: e -> Int
  default toBits :: Integral e => e -> Int
  toBits = fromIntegral

  indexElement :: Bytes -> Int -> e
  {-# INLINE indexElement #-}
  indexElement bytes at = fromBits $ case width (undefined :: e) of
    1 -> bytesIndex8 bytes at
    2 -> bytesIndex16 bytes at
    4 -> bytesIndex32 bytes at
    _ -> bytesIndex64 bytes at

  readElement :: Bytes -> Int -> IO e
  {-# INLINE readElement #-}
  readElement bytes at = (pure $!) . fromBits =<< case width (undefined :: e) of
    1 -> bytesRead8 bytes at
    2 -> bytesRead16 bytes at
    4 -> bytesRead32 bytes at
    _ -> bytesRead64 bytes at

  writeElement :: Bytes -> Int -> e -> IO ()
  {-# INLINE writeElement #-}
  writeElement bytes at element = case width element of
    1 -> bytesWrite8 bytes at (toBits element)
    2 -> bytesWrite16 bytes at (toBits element)
    4 -> bytesWrite32 bytes at (toBits element)
    _ -> bytesWrite64 bytes at (toBits element)

instance Unboxed Int where width _ = 8
instance Unboxed Int8 where width _ = 1
instance Unboxed Int16 where width _ = 2
instance Unboxed Int32 where width _ = 4
instance Unboxed Int64 where width _ = 8
instance Unboxed Word where width _ = 8
instance Unboxed Word8 where width _ = 1
instance Unboxed Word16 where width _ = 2
instance Unboxed Word32 where width _ = 4
instance Unboxed Word64 where width _ = 8

-- A 'Bool' takes a byte: packing it into a bit would triple the instructions of each access.
instance Unboxed Bool where
  width _ = 1
  fromBits bits = bits /= 0
  toBits truth = if truth then 1 else 0

instance Unboxed Char where
  width _ = 4
  fromBits = intToChar
  toBits = charToInt

instance Unboxed Float where
  width _ = 4
  fromBits = floatFromBits
  toBits = floatToBits

instance Unboxed Double where
  width _ = 8
  fromBits = doubleFromBits
  toBits = doubleToBits
  indexElement = bytesIndexDouble
  readElement = bytesReadDouble
  writeElement = bytesWriteDouble
