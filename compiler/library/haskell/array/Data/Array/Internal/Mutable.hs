-- | Mutable arrays in 'IO' and 'ST', and their class.
module Data.Array.Internal.Mutable
  ( MArray (..), IOArray (..), IOUArray (..), STArray (..), STUArray (..)
  , newListArray, readArray, writeArray, getElems, getAssocs, mapArray, mapIndices
  , freeze, thaw, unsafeFreeze, unsafeThaw, runSTArray, runSTUArray, castSTUArray, castIOUArray, arrEleBottom
  ) where

import Base.Ix
import Base.Primitive (unsafePerformIO, valueSame)
import Base.ST
import Control.Monad (forM_, when)
import qualified Control.Monad.ST.Lazy as Lazy
import Data.Array.Internal.Element
import Data.Array.Internal.Immutable (elems, listArray)
import Data.Array.Internal.Storage

-- | A mutable array of lazy elements, in 'IO'.
newtype IOArray i e = IOArray (Array i e)

-- | A mutable array of unboxed elements, in 'IO'.
newtype IOUArray i e = IOUArray (UArray i e)

-- | A mutable array of lazy elements, in 'ST'.
newtype STArray (s :: *) i e = STArray (Array i e)

-- | A mutable array of unboxed elements, in 'ST'.
newtype STUArray (s :: *) i e = STUArray (UArray i e)

-- | Arrays of type @a@ that hold elements of type @e@ and change in the monad @m@.
class Monad m => MArray a e m where
  -- | The lowest and the highest index.
  getBounds :: Ix i => a i e -> m (i, i)
  -- | The number of elements.
  getNumElements :: Ix i => a i e -> m Int
  -- | A new array full of one element.
  newArray :: Ix i => (i, i) -> e -> m (a i e)
  newArray limits element = do
    new <- unsafeNewArray_ limits
    new <$ forM_ [0 .. safeRangeSize limits - 1] (\at -> unsafeWrite new at element)
  -- | A new array whose elements are zero if unboxed, and else undefined.
  newArray_, unsafeNewArray_ :: Ix i => (i, i) -> m (a i e)
  newArray_ limits = newArray limits arrEleBottom
  unsafeNewArray_ = newArray_
  -- | The element at an offset from the first.
  unsafeRead :: Ix i => a i e -> Int -> m e
  -- | Replaces the element at an offset from the first.
  unsafeWrite :: Ix i => a i e -> Int -> e -> m ()
  -- | Runs an action on the storage. The instances of programs copy it.
  withContents :: Ix i => a i e -> (Contents i e -> IO r) -> m r
  withContents table use = do
    limits <- getBounds table
    elements <- getElems table
    pure $! unsafePerformIO (use (Boxed (listArray limits elements)))
  -- | Takes over the storage that an action gives.
  adoptContents :: Ix i => IO (Contents i e) -> m (a i e)
  adoptContents make = newListArray (bounds table) (elems table)
    where table = unsafePerformIO (make >>= fromContents @Array)

instance MArray IOArray e IO where
  getBounds (IOArray table) = pure $! bounds table
  getNumElements (IOArray table) = pure $! numElements table
  {-# INLINE newArray #-}
  newArray limits element = IOArray <$> filled limits element
  {-# INLINE newArray_ #-}
  newArray_ limits = IOArray <$> blank limits
  unsafeRead (IOArray table) = readCell table
  unsafeWrite (IOArray table) = writeCell table
  withContents (IOArray table) use = use (Boxed table)
  adoptContents make = IOArray <$> (make >>= fromContents)

instance {-# OVERLAPPABLE #-} Unboxed e => MArray IOUArray e IO where
  getBounds (IOUArray table) = pure $! bounds table
  getNumElements (IOUArray table) = pure $! numElements table
  {-# INLINE newArray #-}
  newArray limits element = IOUArray <$> filled limits element
  {-# INLINE newArray_ #-}
  newArray_ limits = IOUArray <$> blank limits
  unsafeRead (IOUArray table) = readCell table
  unsafeWrite (IOUArray table) = writeCell table
  withContents (IOUArray table) use = use (Packed table)
  adoptContents make = IOUArray <$> (make >>= fromContents)

instance MArray (STArray s) e (ST s) where
  getBounds (STArray table) = pure $! bounds table
  getNumElements (STArray table) = pure $! numElements table
  {-# INLINE newArray #-}
  newArray limits element = ST (STArray <$> filled limits element)
  {-# INLINE newArray_ #-}
  newArray_ limits = ST (STArray <$> blank limits)
  unsafeRead (STArray table) at = ST (readCell table at)
  unsafeWrite (STArray table) at element = ST (writeCell table at element)
  withContents (STArray table) use = ST (use (Boxed table))
  adoptContents make = ST (STArray <$> (make >>= fromContents))

instance {-# OVERLAPPABLE #-} Unboxed e => MArray (STUArray s) e (ST s) where
  getBounds (STUArray table) = pure $! bounds table
  getNumElements (STUArray table) = pure $! numElements table
  {-# INLINE newArray #-}
  newArray limits element = ST (STUArray <$> filled limits element)
  {-# INLINE newArray_ #-}
  newArray_ limits = ST (STUArray <$> blank limits)
  unsafeRead (STUArray table) at = ST (readCell table at)
  unsafeWrite (STUArray table) at element = ST (writeCell table at element)
  withContents (STUArray table) use = ST (use (Packed table))
  adoptContents make = ST (STUArray <$> (make >>= fromContents))

instance MArray (STArray s) e (Lazy.ST s) where
  getBounds = Lazy.strictToLazyST . getBounds
  getNumElements = Lazy.strictToLazyST . getNumElements
  newArray limits = Lazy.strictToLazyST . newArray limits
  newArray_ = Lazy.strictToLazyST . newArray_
  unsafeRead table = Lazy.strictToLazyST . unsafeRead table
  unsafeWrite table at = Lazy.strictToLazyST . unsafeWrite table at
  withContents table = Lazy.strictToLazyST . withContents table
  adoptContents = Lazy.strictToLazyST . adoptContents

instance Eq (IOArray i e) where IOArray left == IOArray right = sameSlots left right
instance Eq (STArray s i e) where STArray left == STArray right = sameSlots left right
instance Eq (IOUArray i e) where IOUArray left == IOUArray right = sameBytes left right
instance Eq (STUArray s i e) where STUArray left == STUArray right = sameBytes left right

sameSlots :: Array i e -> Array i e -> Bool
sameSlots (Array _ _ left) (Array _ _ right) = valueSame left right

sameBytes :: UArray i e -> UArray i e -> Bool
sameBytes (UArray _ _ _ left) (UArray _ _ _ right) = valueSame left right

filled :: (IArray a e, Ix i) => (i, i) -> e -> IO (a i e)
{-# INLINE filled #-}
filled limits element = allocateFilled limits (safeRangeSize limits) element

blank :: (IArray a e, Ix i) => (i, i) -> IO (a i e)
{-# INLINE blank #-}
blank limits = allocate limits (safeRangeSize limits) arrEleBottom

-- | What an element is before it is written.
arrEleBottom :: a
arrEleBottom = errorWithoutStackTrace "MArray: undefined array element"

-- | A new array with the elements of a list, in order.
newListArray :: (MArray a e m, Ix i) => (i, i) -> [e] -> m (a i e)
{-# INLINE newListArray #-}
newListArray limits elements = do
  new <- newArray_ limits
  count <- getNumElements new
  let store element continue at = unsafeWrite new at element >> when (at + 1 < count) (continue (at + 1))
  when (count > 0) (foldr store (\ !_ -> pure ()) elements 0)
  pure new

-- | The element at an index.
readArray :: (MArray a e m, Ix i) => a i e -> i -> m e
{-# INLINE readArray #-}
readArray table i = offset table i >>= unsafeRead table

-- | Replaces the element at an index.
writeArray :: (MArray a e m, Ix i) => a i e -> i -> e -> m ()
{-# INLINE writeArray #-}
writeArray table i element = offset table i >>= \at -> unsafeWrite table at element

offset :: (MArray a e m, Ix i) => a i e -> i -> m Int
{-# INLINE offset #-}
offset table i = getBounds table >>= \limits -> getNumElements table >>= \count -> pure $! sizedIndex limits count i

-- | The elements, in the order of their indices.
getElems :: (MArray a e m, Ix i) => a i e -> m [e]
getElems table = getNumElements table >>= \count -> collect (count - 1) []
  where
    collect at later
      | at < 0 = pure later
      | otherwise = unsafeRead table at >>= \element -> collect (at - 1) (element : later)

-- | Each index with its element.
getAssocs :: (MArray a e m, Ix i) => a i e -> m [(i, e)]
getAssocs table = zip . range <$> getBounds table <*> getElems table

-- | A new array of the results of a function on each element.
mapArray :: (MArray a x m, MArray a e m, Ix i) => (x -> e) -> a i x -> m (a i e)
mapArray f table = do
  new <- getBounds table >>= newArray_
  count <- getNumElements table
  forM_ [0 .. count - 1] $ \at -> unsafeRead table at >>= unsafeWrite new at . f
  pure new

-- | A new array with new bounds, whose elements are found in another through a mapping of indices.
mapIndices :: (MArray a e m, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> m (a i e)
mapIndices limits f table = do
  new <- newArray_ limits
  forM_ (range limits) $ \i -> readArray table (f i) >>= writeArray new i
  pure new

-- | An immutable copy.
freeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
freeze table = withContents table (\contents -> fromContents contents >>= duplicate)

-- | The array as an immutable one, without a copy if it can be avoided. It must not be changed again.
unsafeFreeze :: (Ix i, MArray a e m, IArray b e) => a i e -> m (b i e)
unsafeFreeze table = withContents table fromContents

-- | A mutable copy.
thaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
thaw table = adoptContents (toContents <$> duplicate table)

-- | The array as a mutable one, without a copy if it can be avoided. The original must not be used again.
unsafeThaw :: (Ix i, IArray a e, MArray b e m) => a i e -> m (b i e)
unsafeThaw table = adoptContents (pure (toContents table))

-- | The array that a computation makes, without a copy.
runSTArray :: (forall s. ST s (STArray s i e)) -> Array i e
runSTArray make = runST (make >>= \(STArray table) -> pure table)

-- | The unboxed array that a computation makes, without a copy.
runSTUArray :: (forall s. ST s (STUArray s i e)) -> UArray i e
runSTUArray make = runST (make >>= \(STUArray table) -> pure table)

-- | The same bytes and bounds, with another type of element.
castSTUArray :: STUArray s i x -> ST s (STUArray s i e)
castSTUArray (STUArray table) = pure (STUArray (reinterpret table))

-- | The same bytes and bounds, with another type of element.
castIOUArray :: IOUArray i x -> IO (IOUArray i e)
castIOUArray (IOUArray table) = pure (IOUArray (reinterpret table))

reinterpret :: UArray i x -> UArray i e
reinterpret (UArray low high count bytes) = UArray low high count bytes
