-- | Arrays of bytes. An index of an element counts elements of its type; every other offset and size counts bytes.
module Data.Primitive.Internal.ByteArray (module Data.Primitive.Internal.ByteArray, ByteArray, MutableByteArray) where

import Base.Bytes (resize)
import qualified Base.IsList as Listed
import Base.Primitive
import Control.DeepSeq
import Control.Exception (ArrayException (..), throwIO)
import Control.Monad (foldM_)
import Control.Monad.Primitive
import Control.Monad.ST
import Data.List (intercalate)
import Data.Primitive.Internal.Boxed (writeCounted)
import Data.Primitive.Internal.Bytes
import Data.Primitive.Internal.Packed
import Data.Semigroup (stimes, stimesMonoid)
import Data.Word (Word8)
import Numeric (showHex)

instance Eq (MutableByteArray s) where (==) = sameMutableByteArray
instance NFData (MutableByteArray s) where rnf = rwhnf
instance NFData ByteArray where rnf = rwhnf
instance Eq ByteArray where left == right = compare left right == EQ
instance Semigroup ByteArray where { left <> right = mconcat [left, right]; stimes = stimesMonoid }

-- The shorter array comes first, whatever its bytes.
instance Ord ByteArray where
  compare left right = compare size (sizeofByteArray right) <> compareByteArrays left 0 right 0 size
    where size = sizeofByteArray left

instance Show ByteArray where
  show array = "[" ++ intercalate ", " (foldrByteArray ((:) . byte) [] array) ++ "]"
    where byte n = (if n < (16 :: Word8) then "0x0" else "0x") ++ showHex n ""

instance Monoid ByteArray where
  mempty = emptyByteArray
  mconcat arrays = runByteArray $ do
    whole <- newByteArray (sum (map sizeofByteArray arrays))
    let append at part = (at + sizeofByteArray part) <$ copyByteArray whole at part 0 (sizeofByteArray part)
    whole <$ foldM_ append 0 arrays

-- | A new array of this many zeros. An address stays valid wherever its array moves, so none needs pinning.
newByteArray, newPinnedByteArray :: PrimMonad m => Int -> m (MutableByteArray (PrimState m))
newByteArray size = unsafeIOToPrim (bytesNew size >>= mutable)
newPinnedByteArray = newByteArray

-- | 'newByteArray', which ignores the alignment.
newAlignedPinnedByteArray :: PrimMonad m => Int -> Int -> m (MutableByteArray (PrimState m))
newAlignedPinnedByteArray size _ = newByteArray size

-- | An array of another size that starts with the same bytes. The old one must not be used again.
resizeMutableByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> m (MutableByteArray (PrimState m))
resizeMutableByteArray array@(MutableByteArray bytes _) size =
  unsafeIOToPrim (usedSize array >>= \old -> resize size (min size old) bytes >>= mutable)

-- | Cuts an array down to a size.
shrinkMutableByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> m ()
shrinkMutableByteArray (MutableByteArray _ used) size = unsafeIOToPrim $ refRead used >>= \old ->
  if size < 0 || size > old then throwIO (IndexOutOfBounds ("cannot shrink " ++ show old ++ " bytes to " ++ show size))
  else refWrite used size

-- | The element at an index.
readByteArray :: (Prim a, PrimMonad m) => MutableByteArray (PrimState m) -> Int -> m a
readByteArray (MutableByteArray bytes _) at = unsafeIOToPrim (readPacked bytes at)

-- | Replaces the element at an index.
writeByteArray :: (Prim a, PrimMonad m) => MutableByteArray (PrimState m) -> Int -> a -> m ()
writeByteArray (MutableByteArray bytes _) at element = unsafeIOToPrim (writePacked bytes at element)

-- | The element at an index.
indexByteArray :: Prim a => ByteArray -> Int -> a
indexByteArray (ByteArray bytes) at = indexPacked bytes at

-- | Writes, from an index, this many copies of an element.
setByteArray :: (Prim a, PrimMonad m) => MutableByteArray (PrimState m) -> Int -> Int -> a -> m ()
setByteArray (MutableByteArray bytes _) from count element = unsafeIOToPrim (fillPacked bytes from count element)

-- | 'setByteArray' for a byte.
fillByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> Int -> Word8 -> m ()
fillByteArray = setByteArray

-- | The array without bytes.
emptyByteArray :: ByteArray
emptyByteArray = runByteArray (newByteArray 0)

-- | The array of a list's elements.
byteArrayFromList :: Prim a => [a] -> ByteArray
byteArrayFromList elements = byteArrayFromListN (length elements) elements

-- | The array of a list whose length is known.
byteArrayFromListN :: forall a. Prim a => Int -> [a] -> ByteArray
byteArrayFromListN count elements = runByteArray $ do
  array <- newByteArray (byteCount (sizeOf (undefined :: a)) count)
  array <$ writeCounted "Data.Primitive.ByteArray.byteArrayFromListN" (writeByteArray array) count elements

-- | Folds the elements lazily, from the right.
foldrByteArray :: forall a b. Prim a => (a -> b -> b) -> b -> ByteArray -> b
{-# INLINE foldrByteArray #-}
foldrByteArray f end array = go 0
  where
    !count = sizeofByteArray array `quot` sizeOf (undefined :: a)
    go at = if at < count then (f $! indexByteArray array at) (go (at + 1)) else end

-- | Compares, from an offset in each array, this many bytes.
compareByteArrays :: ByteArray -> Int -> ByteArray -> Int -> Int -> Ordering
compareByteArrays (ByteArray left) one (ByteArray right) other size = compare (bytesCompare left one right other size) 0

-- | The same array, which must not be changed again.
unsafeFreezeByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> m ByteArray
unsafeFreezeByteArray array@(MutableByteArray bytes _) = unsafeIOToPrim $ usedSize array >>= \size ->
  ByteArray <$> if size == bytesLength bytes then pure bytes else resize size size bytes

-- | The same array, whose immutable form must not be used again.
unsafeThawByteArray :: PrimMonad m => ByteArray -> m (MutableByteArray (PrimState m))
unsafeThawByteArray (ByteArray bytes) = unsafeIOToPrim (mutable bytes)

-- | The array that a computation makes.
runByteArray :: (forall s. ST s (MutableByteArray s)) -> ByteArray
runByteArray make = runST (make >>= unsafeFreezeByteArray)

-- | Copies to an array and offset, from an array and offset, this many bytes.
copyByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> ByteArray -> Int -> Int -> m ()
copyByteArray (MutableByteArray target _) to (ByteArray source) from size =
  unsafeIOToPrim (bytesCopy source from target to size)

-- | 'copyByteArray' from a mutable array. The ranges may overlap.
copyMutableByteArray, moveByteArray
  :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> MutableByteArray (PrimState m) -> Int -> Int -> m ()
copyMutableByteArray target to (MutableByteArray source _) = copyByteArray target to (ByteArray source)
moveByteArray = copyMutableByteArray

-- | A copy, from an offset, of this many bytes.
thawByteArray :: PrimMonad m => ByteArray -> Int -> Int -> m (MutableByteArray (PrimState m))
thawByteArray source from size =
  stToPrim (newByteArray size >>= \copy -> copy <$ copyByteArray copy 0 source from size)

-- | A copy, from an offset, of this many bytes.
cloneMutableByteArray
  :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> Int -> m (MutableByteArray (PrimState m))
cloneMutableByteArray (MutableByteArray bytes _) = thawByteArray (ByteArray bytes)

-- | A copy, from an offset, of this many bytes.
freezeByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> Int -> Int -> m ByteArray
freezeByteArray source from size = cloneMutableByteArray source from size >>= unsafeFreezeByteArray

-- | A copy, from an offset, of this many bytes.
cloneByteArray :: ByteArray -> Int -> Int -> ByteArray
cloneByteArray (ByteArray bytes) from size = ByteArray (bytesSlice bytes from size)

-- | The number of bytes.
sizeofByteArray :: ByteArray -> Int
sizeofByteArray (ByteArray bytes) = bytesLength bytes

-- | The number of bytes of an array that does not shrink.
sizeofMutableByteArray :: MutableByteArray s -> Int
sizeofMutableByteArray = unsafePerformIO . usedSize

-- | The number of bytes.
getSizeofMutableByteArray :: PrimMonad m => MutableByteArray (PrimState m) -> m Int
getSizeofMutableByteArray = unsafeIOToPrim . usedSize

-- | Whether two arrays are one and the same.
sameMutableByteArray :: MutableByteArray s -> MutableByteArray s -> Bool
sameMutableByteArray (MutableByteArray one _) (MutableByteArray other _) = valueSame one other

instance Listed.IsList ByteArray where
  type Item ByteArray = Word8
  fromList = byteArrayFromList
  fromListN = byteArrayFromListN
  toList = foldrByteArray (:) []
