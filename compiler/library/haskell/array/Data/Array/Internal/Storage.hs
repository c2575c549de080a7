-- | The two representations of arrays, and the class that hides the difference.
--
-- A mutable array is an immutable one under a newtype, so freezing and thawing need no more than a copy.
-- The functions that make arrays are inlined, so that constant bounds are known where the array is indexed.
module Data.Array.Internal.Storage
  ( Array (..), UArray (..), IArray (..), Contents (..)
  , generate, safeRangeSize
  ) where

import Base.Primitive
import Base.Types (Bytes)
import Control.Monad (when)
import Data.Array.Internal.Element
import Data.Ix

type role Array nominal representational

-- | An immutable array of lazy elements.
data Array i e = Array !i !i !(Slots e)

type role UArray nominal nominal

-- | An immutable array of evaluated elements, packed into bytes.
data UArray i (e :: *) = UArray !i !i !Int !Bytes

-- | An array of either representation.
data Contents i e = Boxed (Array i e) | Unboxed e => Packed (UArray i e)

-- | Immutable arrays of type @a@ that can hold elements of type @e@.
class IArray a e where
  -- | The lowest and the highest index.
  bounds :: a i e -> (i, i)
  -- | The number of elements.
  numElements :: a i e -> Int
  -- | The element at an offset from the first.
  unsafeAt :: a i e -> Int -> e
  -- | New storage for this many elements, which are zero if unboxed and else the given error.
  allocate :: (i, i) -> Int -> e -> IO (a i e)
  -- | New storage for this many copies of an element.
  allocateFilled :: (i, i) -> Int -> e -> IO (a i e)
  readCell :: a i e -> Int -> IO e
  writeCell :: a i e -> Int -> e -> IO ()
  duplicate :: a i e -> IO (a i e)
  toContents :: a i e -> Contents i e
  -- | Shares the storage if it has the right representation.
  fromContents :: Contents i e -> IO (a i e)

instance IArray Array e where
  bounds (Array low high _) = (low, high)
  numElements (Array _ _ slots) = arrayLength slots
  unsafeAt (Array _ _ slots) at = arrayIndex slots at
  {-# INLINE allocate #-}
  allocate limits count element = allocateFilled limits count element
  {-# INLINE allocateFilled #-}
  allocateFilled (low, high) count element = arrayNew count element >>= \slots -> pure $! Array low high slots
  readCell (Array _ _ slots) at = arrayRead slots at
  writeCell (Array _ _ slots) at element = arrayWrite slots at element
  duplicate (Array low high slots) = do
    let count = arrayLength slots
    copy <- arrayNew count undefined
    arrayCopy slots 0 copy 0 count
    pure $! Array low high copy
  toContents = Boxed
  fromContents (Boxed boxed) = pure boxed
  fromContents (Packed packed) = convert packed

instance Unboxed e => IArray UArray e where
  bounds (UArray low high _ _) = (low, high)
  numElements (UArray _ _ count _) = count
  unsafeAt (UArray _ _ _ bytes) at = indexElement bytes at
  {-# INLINE allocate #-}
  allocate (low, high) count element =
    newElements (width element) count >>= \bytes -> pure $! UArray low high count bytes
  {-# INLINE allocateFilled #-}
  allocateFilled (low, high) count element = do
    bytes <- newElements (width element) count
    when (count > 0) (writeElement bytes 0 element >> repeatPrefix bytes (width element))
    pure $! UArray low high count bytes
  readCell (UArray _ _ _ bytes) at = readElement bytes at
  writeCell (UArray _ _ _ bytes) at element = writeElement bytes at element
  duplicate (UArray low high count bytes) = do
    copy <- bytesNew (bytesLength bytes)
    bytesCopy bytes 0 copy 0 (bytesLength bytes)
    pure $! UArray low high count copy
  toContents = Packed
  fromContents (Boxed boxed) = convert boxed
  fromContents (Packed packed) = pure packed

-- | Zeroed bytes for so many elements of this size.
newElements :: Int -> Int -> IO Bytes
{-# NOINLINE newElements #-}
newElements size count
  | count <= maxBound `quot` size = bytesNew (count * size)
  | otherwise =
      errorWithoutStackTrace ("Data.Array.Base.safe_scale: Overflow; scale: " ++ show size ++ ", n: " ++ show count)

-- | Fills the bytes with copies of a prefix, doubling it at each step.
repeatPrefix :: Bytes -> Int -> IO ()
{-# NOINLINE repeatPrefix #-}
repeatPrefix bytes filled = when (remaining > 0) $ do
  bytesCopy bytes 0 bytes filled (min filled remaining)
  repeatPrefix bytes (2 * filled)
  where remaining = bytesLength bytes - filled

convert :: (IArray a e, IArray b e) => a i e -> IO (b i e)
convert source = generate (bounds source) (numElements source) (readCell source)

-- | A new array of this many elements, each computed from its offset.
generate :: IArray a e => (i, i) -> Int -> (Int -> IO e) -> IO (a i e)
{-# INLINE generate #-}
generate limits count element = do
  new <- allocate limits count undefined
  let fill at = when (at < count) (element at >>= writeCell new at >> fill (at + 1))
  fill 0
  pure new

-- | The number of indices within the bounds, checked for overflow.
safeRangeSize :: Ix i => (i, i) -> Int
safeRangeSize limits
  | count < 0 = errorWithoutStackTrace "Negative range size"
  | otherwise = count
  where count = rangeSize limits
