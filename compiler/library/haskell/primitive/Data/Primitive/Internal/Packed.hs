{-# LANGUAGE DefaultSignatures, DerivingStrategies #-}

-- | The types that can be packed into bytes, and the operations on ranges of them.
module Data.Primitive.Internal.Packed (Prim (..), fillPacked, copyPacked, byteCount) where

import Base.Primitive
import Base.Types (Bytes)
import Control.Monad (when)
import Data.Array.Internal.Element
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Ord (Down (..))
import Data.Semigroup
import Data.Word

-- | Types whose values take a fixed number of bytes. An index counts elements.
class Prim a where
  -- | The size of a value in bytes, and what its address is a multiple of. The argument only gives the type.
  sizeOf, alignment :: a -> Int
  default sizeOf :: Unboxed a => a -> Int
  sizeOf = width
  alignment = sizeOf

  indexPacked :: Bytes -> Int -> a
  default indexPacked :: Unboxed a => Bytes -> Int -> a
  indexPacked = indexElement

  readPacked :: Bytes -> Int -> IO a
  default readPacked :: Unboxed a => Bytes -> Int -> IO a
  readPacked = readElement

  writePacked :: Bytes -> Int -> a -> IO ()
  default writePacked :: Unboxed a => Bytes -> Int -> a -> IO ()
  writePacked = writeElement

instance Prim Int
instance Prim Int8
instance Prim Int16
instance Prim Int32
instance Prim Int64
instance Prim Word
instance Prim Word8
instance Prim Word16
instance Prim Word32
instance Prim Word64
instance Prim Char
instance Prim Float
instance Prim Double

deriving newtype instance Prim a => Prim (Const a b)
deriving newtype instance Prim a => Prim (Identity a)
deriving newtype instance Prim a => Prim (Down a)
deriving newtype instance Prim a => Prim (Dual a)
deriving newtype instance Prim a => Prim (Sum a)
deriving newtype instance Prim a => Prim (Product a)
deriving newtype instance Prim a => Prim (Min a)
deriving newtype instance Prim a => Prim (Max a)
deriving newtype instance Prim a => Prim (First a)
deriving newtype instance Prim a => Prim (Last a)

-- | The bytes in so many elements of a size. A number that does not fit gives -1, which no array operation takes.
byteCount :: Int -> Int -> Int
{-# INLINE byteCount #-}
byteCount size count = if wordLt (maxBound `quot` size) count then -1 else size * count

-- | Writes an element this many times from an index on.
fillPacked :: Prim a => Bytes -> Int -> Int -> a -> IO ()
fillPacked bytes from count element = when (count > 0) $ do
  writePacked bytes from element
  repeatBytes bytes (from * size) size (byteCount size count)
  where size = sizeOf element

-- | Repeats the first bytes of a range through the rest of it, doubling them at each step.
repeatBytes :: Bytes -> Int -> Int -> Int -> IO ()
{-# NOINLINE repeatBytes #-}
repeatBytes bytes start filled total = when (filled /= total) $ do
  let count = min filled (total - filled)
  bytesCopy bytes start bytes (start + filled) count
  repeatBytes bytes start (filled + count) total

-- | Copies elements of a size to an array and index from an array and index. The ranges may overlap.
copyPacked :: Int -> Bytes -> Int -> Bytes -> Int -> Int -> IO ()
{-# NOINLINE copyPacked #-}
copyPacked size target to source from count =
  bytesCopy source (byteCount size from) target (byteCount size to) (byteCount size count)
