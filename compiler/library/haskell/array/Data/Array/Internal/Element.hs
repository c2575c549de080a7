-- | How the elements of unboxed arrays are laid out in bytes.
module Data.Array.Internal.Element (Unboxed (..), Layout (..)) where

import Base.Primitive
import Base.Types (Bytes)
import Data.Int
import Data.Word

-- | The types that an unboxed array can hold.
class Unboxed e where
  layout :: Layout e

-- | The size of an element in bytes, and access to the element at an index.
data Layout e = Layout
  { width :: Int
  , indexElement :: Bytes -> Int -> e
  , readElement :: Bytes -> Int -> IO e
  , writeElement :: Bytes -> Int -> e -> IO ()
  }

-- A 'Bool' takes a byte: packing it into a bit would triple the instructions of each access.
instance Unboxed Bool where layout = converted (/= 0) (\truth -> if truth then 1 else 0) bits8
instance Unboxed Char where layout = converted intToChar charToInt bits32
instance Unboxed Int where layout = bits64
instance Unboxed Int8 where layout = integral bits8
instance Unboxed Int16 where layout = integral bits16
instance Unboxed Int32 where layout = integral bits32
instance Unboxed Int64 where layout = integral bits64
instance Unboxed Word where layout = integral bits64
instance Unboxed Word8 where layout = integral bits8
instance Unboxed Word16 where layout = integral bits16
instance Unboxed Word32 where layout = integral bits32
instance Unboxed Word64 where layout = integral bits64
instance Unboxed Float where layout = converted floatFromBits floatToBits bits32
instance Unboxed Double where layout = Layout 8 bytesIndexDouble bytesReadDouble bytesWriteDouble

bits8, bits16, bits32, bits64 :: Layout Int
bits8 = Layout 1 bytesIndex8 bytesRead8 bytesWrite8
bits16 = Layout 2 bytesIndex16 bytesRead16 bytesWrite16
bits32 = Layout 4 bytesIndex32 bytesRead32 bytesWrite32
bits64 = Layout 8 bytesIndex64 bytesRead64 bytesWrite64

integral :: Integral e => Layout Int -> Layout e
{-# INLINE integral #-}
integral raw = converted fromIntegral fromIntegral raw

converted :: (Int -> e) -> (e -> Int) -> Layout Int -> Layout e
{-# INLINE converted #-}
converted decode encode raw = Layout
  { width = width raw
  , indexElement = \bytes at -> decode (indexElement raw bytes at)
  , readElement = \bytes at -> readElement raw bytes at >>= \bits -> pure $! decode bits
  , writeElement = \bytes at element -> writeElement raw bytes at (encode element)
  }
