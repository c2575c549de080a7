{-# LANGUAGE CPP, DerivingStrategies, MagicHash, UnboxedTuples #-}

-- | The types that can be packed into bytes, and the operations on ranges of them.
module Data.Primitive.Internal.Packed
  ( Prim (..), defaultSetByteArray#, defaultSetOffAddr#
  , indexPacked, readPacked, writePacked, fillPacked, copyPacked, byteCount
  ) where

import Base.Pointer (FunPtr (..), StablePtr (..), copyOut, moveMemory, pointerInto)
import Base.Primitive
import Base.Types (Bytes)
import Base.Unboxed (Addr#, ByteArray#, Int (I#), Int#, MutableByteArray#, State#, like)
import Control.Monad (forM_, when)
import Data.Array.Internal.Element
import Data.Functor.Const
import Data.Functor.Identity
import Data.Int
import Data.Ord (Down (..))
import Data.Semigroup
import Data.Word
import Foreign.Ptr

-- | Types whose values take a fixed number of bytes. An index counts elements. An instance gives the size, and reads
-- and writes arrays.
class Prim a where
  -- | The size of a value in bytes, and what its address is a multiple of. The argument only gives the type.
  sizeOf, alignment :: a -> Int
  sizeOf element = I# (sizeOf# element)
  alignment element = I# (alignment# element)
  sizeOf#, alignment# :: a -> Int#
  sizeOf# = like (sizeOf @a)
  alignment# = sizeOf#

  indexByteArray# :: ByteArray# -> Int# -> a
  readByteArray# :: MutableByteArray# s -> Int# -> State# s -> (# State# s, a #)
  writeByteArray# :: MutableByteArray# s -> Int# -> a -> State# s -> State# s
  -- | Writes, from an index, this many copies of an element.
  setByteArray# :: MutableByteArray# s -> Int# -> Int# -> a -> State# s -> State# s
  setByteArray# = defaultSetByteArray#

  indexOffAddr# :: Addr# -> Int# -> a
  indexOffAddr# = like (\start -> unsafePerformIO . readOffset @a start)
  readOffAddr# :: Addr# -> Int# -> State# s -> (# State# s, a #)
  readOffAddr# = like (readOffset @a)
  writeOffAddr# :: Addr# -> Int# -> a -> State# s -> State# s
  writeOffAddr# = like (writeOffset @a)
  setOffAddr# :: Addr# -> Int# -> Int# -> a -> State# s -> State# s
  setOffAddr# = defaultSetOffAddr#

-- | The methods for arrays, at the machine's own types.
indexPacked :: forall a. Prim a => Bytes -> Int -> a
{-# INLINE indexPacked #-}
indexPacked = like (indexByteArray# @a)

readPacked :: forall a. Prim a => Bytes -> Int -> IO a
{-# INLINE readPacked #-}
readPacked = like (readByteArray# @a)

writePacked :: forall a. Prim a => Bytes -> Int -> a -> IO ()
{-# INLINE writePacked #-}
writePacked = like (writeByteArray# @a)

-- | An element at an index from a place, which need not be at a whole number of elements from its array's start.
readOffset :: forall a. Prim a => Ptr a -> Int -> IO a
{-# NOINLINE readOffset #-}
readOffset start at = copyOut (start `plusPtr` (at * size)) size >>= (`readPacked` 0)
  where size = sizeOf (undefined :: a)

writeOffset :: Prim a => Ptr a -> Int -> a -> IO ()
{-# NOINLINE writeOffset #-}
writeOffset start at element = bytesNew size >>= \buffer ->
  writePacked buffer 0 element >> moveMemory (start `plusPtr` (at * size)) (pointerInto buffer 0) size
  where size = sizeOf element

defaultSetByteArray# :: forall a s. Prim a => MutableByteArray# s -> Int# -> Int# -> a -> State# s -> State# s
{-# NOINLINE defaultSetByteArray# #-}
defaultSetByteArray# = like (fillPacked @a)

defaultSetOffAddr# :: forall a s. Prim a => Addr# -> Int# -> Int# -> a -> State# s -> State# s
{-# NOINLINE defaultSetOffAddr# #-}
defaultSetOffAddr# = like $ \start from count (element :: a) ->
  forM_ [from .. from + count - 1] (\at -> like (writeOffAddr# @a) (start :: Ptr a) (at :: Int) element :: IO ())

#define NATIVE(name) instance Prim (name) where { sizeOf = width; indexByteArray# = like (indexElement @(name)); \
  readByteArray# = like (readElement @(name)); writeByteArray# = like (writeElement @(name)) }

NATIVE(Int)
NATIVE(Int8)
NATIVE(Int16)
NATIVE(Int32)
NATIVE(Int64)
NATIVE(Word)
NATIVE(Word8)
NATIVE(Word16)
NATIVE(Word32)
NATIVE(Word64)
NATIVE(Char)
NATIVE(Float)
NATIVE(Double)

instance Prim (Ptr a) where
  sizeOf = width
  indexByteArray# = like (indexElement @(Ptr ()))
  readByteArray# = like (readElement @(Ptr ()))
  writeByteArray# = like (writeElement @(Ptr ()))

deriving newtype instance Prim (FunPtr a)
deriving newtype instance Prim (StablePtr a)
deriving newtype instance Prim IntPtr
deriving newtype instance Prim WordPtr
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
