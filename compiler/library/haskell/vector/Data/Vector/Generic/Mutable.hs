-- | Mutable vectors of any kind. An @unsafe@ operation is the one without that prefix, less the check of its arguments.
module Data.Vector.Generic.Mutable
  ( module Data.Vector.Generic.Mutable, module Data.Vector.Internal.MutableBundles
  , MVector (..), PrimMonad, PrimState, RealWorld
  ) where

import Control.Monad (when)
import Control.Monad.Primitive
import Data.Vector.Generic.Mutable.Base
import Data.Vector.Internal.Bounds
import Data.Vector.Internal.MutableBundles
import qualified Data.Vector.Internal.Stream as Stream
import Prelude hiding (drop, foldl, foldl', foldr, init, length, mapM_, null, read, replicate, reverse, splitAt, tail, take)

-- * Slices, which share their memory

-- | The number of elements, and whether that is 0.
length :: MVector v a => v s a -> Int
length = basicLength
null :: MVector v a => v s a -> Bool
null vector = length vector == 0

-- | From an index, this many elements.
slice, unsafeSlice :: MVector v a => Int -> Int -> v s a -> v s a
slice from count vector =
  checkSlice "Generic/Mutable.hs:378 (slice)" from count (length vector) (unsafeSlice from count vector)
unsafeSlice = basicUnsafeSlice

-- | All but the last element, or all but the first.
init, tail, unsafeInit, unsafeTail :: MVector v a => v s a -> v s a
init vector = slice 0 (length vector - 1) vector
tail vector = slice 1 (length vector - 1) vector
unsafeInit vector = unsafeSlice 0 (length vector - 1) vector
unsafeTail = unsafeDrop 1

-- | The first elements, up to this many, or the others, or both.
take, drop, unsafeTake, unsafeDrop :: MVector v a => Int -> v s a -> v s a
take count vector = unsafeTake (max 0 (min count (length vector))) vector
drop count vector = unsafeDrop (max 0 (min count (length vector))) vector
unsafeTake = unsafeSlice 0
unsafeDrop count vector = unsafeSlice count (length vector - count) vector
splitAt :: MVector v a => Int -> v s a -> (v s a, v s a)
splitAt count vector = (take count vector, drop count vector)

-- | Whether two vectors share memory.
overlaps :: MVector v a => v s a -> v s a -> Bool
overlaps = basicOverlaps

-- * New vectors

-- | A vector of this length. Unboxed elements are zero, and boxed ones are errors.
new, unsafeNew :: (PrimMonad m, MVector v a) => Int -> m (v (PrimState m) a)
new count = checkLength "Generic/Mutable.hs:466 (new)" count $
  stToPrim (basicUnsafeNew count >>= \vector -> vector <$ basicInitialize vector)
unsafeNew count = stToPrim (basicUnsafeNew count)

-- | This many copies of an element, or results of an action.
replicate :: (PrimMonad m, MVector v a) => Int -> a -> m (v (PrimState m) a)
replicate count element = stToPrim (basicUnsafeReplicate (max 0 count) element)
replicateM :: (PrimMonad m, MVector v a) => Int -> m a -> m (v (PrimState m) a)
replicateM count action = generateM count (const action)

-- | A vector of this length, whose elements come from their indices.
generate :: (PrimMonad m, MVector v a) => Int -> (Int -> a) -> m (v (PrimState m) a)
generate count f = stToPrim (Stream.store (Stream.generate count f))
generateM :: (PrimMonad m, MVector v a) => Int -> (Int -> m a) -> m (v (PrimState m) a)
generateM count f = do
  vector <- unsafeNew (max 0 count)
  vector <$ Stream.run (Stream.generate count (\at -> f at >>= unsafeWrite vector at))

-- | A copy.
clone :: (PrimMonad m, MVector v a) => v (PrimState m) a -> m (v (PrimState m) a)
clone vector = stToPrim (basicUnsafeNew (length vector) >>= \twin -> twin <$ basicUnsafeCopy twin vector)

-- | A copy with room for this many more elements at its end.
grow, unsafeGrow :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m (v (PrimState m) a)
grow vector extra = checkLength "Generic/Mutable.hs:544 (grow)" extra $ stToPrim $ do
  larger <- basicUnsafeGrow vector extra
  larger <$ basicInitialize (unsafeDrop (length vector) larger)
unsafeGrow vector extra = stToPrim (basicUnsafeGrow vector extra)

-- | A copy with room for this many more elements at its start.
growFront, unsafeGrowFront :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m (v (PrimState m) a)
growFront vector extra = checkLength "Generic/Mutable.hs:556 (growFront)" extra $ stToPrim $ do
  larger <- unsafeGrowFront vector extra
  larger <$ basicInitialize (unsafeTake extra larger)
unsafeGrowFront vector extra = stToPrim $ do
  larger <- basicUnsafeNew (length vector + extra)
  larger <$ basicUnsafeCopy (unsafeDrop extra larger) vector

-- * One element

-- | The element at an index.
read, unsafeRead :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m a
{-# INLINE read #-}
read vector at = checkIndex "Generic/Mutable.hs:642 (read)" at (length vector) (unsafeRead vector at)
{-# INLINE unsafeRead #-}
unsafeRead vector at = stToPrim (basicUnsafeRead vector at)
readMaybe :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> m (Maybe a)
{-# INLINE readMaybe #-}
readMaybe vector at = if at `isWithin` length vector then Just <$> unsafeRead vector at else pure Nothing

-- | Replaces the element at an index.
write, unsafeWrite :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> a -> m ()
{-# INLINE write #-}
write vector at x = checkIndex "Generic/Mutable.hs:648 (write)" at (length vector) (unsafeWrite vector at x)
{-# INLINE unsafeWrite #-}
unsafeWrite vector at x = stToPrim (basicUnsafeWrite vector at x)

-- | Changes the element at an index.
modify, unsafeModify :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (a -> a) -> Int -> m ()
{-# INLINE modify #-}
modify vector f at = checkIndex "Generic/Mutable.hs:654 (modify)" at (length vector) (unsafeModify vector f at)
{-# INLINE unsafeModify #-}
unsafeModify vector f at = stToPrim (basicUnsafeRead vector at >>= \x -> basicUnsafeWrite vector at (f x))
modifyM, unsafeModifyM :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (a -> m a) -> Int -> m ()
{-# INLINE modifyM #-}
modifyM vector f at = checkIndex "Generic/Mutable.hs:662 (modifyM)" at (length vector) (unsafeModifyM vector f at)
{-# INLINE unsafeModifyM #-}
unsafeModifyM vector f at = unsafeRead vector at >>= f >>= unsafeWrite vector at

-- | Swaps the elements at two indices.
swap, unsafeSwap :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> Int -> m ()
{-# INLINE swap #-}
swap vector one other = checkIndex "Generic/Mutable.hs:668 (swap)" one (length vector) $
  checkIndex "Generic/Mutable.hs:669 (swap)" other (length vector) (unsafeSwap vector one other)
{-# INLINE unsafeSwap #-}
unsafeSwap vector one other =
  stToPrim (basicUnsafeRead vector one >>= unsafeExchange vector other >>= basicUnsafeWrite vector one)

-- | Replaces the element at an index, and gives the old one.
exchange, unsafeExchange :: (PrimMonad m, MVector v a) => v (PrimState m) a -> Int -> a -> m a
{-# INLINE exchange #-}
exchange vector at x = checkIndex "Generic/Mutable.hs:675 (exchange)" at (length vector) (unsafeExchange vector at x)
{-# INLINE unsafeExchange #-}
unsafeExchange vector at x = stToPrim (basicUnsafeRead vector at <* basicUnsafeWrite vector at x)

-- * All the elements

-- | Lets go of boxed elements.
clear :: (PrimMonad m, MVector v a) => v (PrimState m) a -> m ()
clear vector = stToPrim (basicClear vector)

-- | Makes every element the same.
set :: (PrimMonad m, MVector v a) => v (PrimState m) a -> a -> m ()
set vector element = stToPrim (basicSet vector element)

-- | Copies to the first vector from the second, which is as long. For 'move' they may overlap.
copy, unsafeCopy, move, unsafeMove :: (PrimMonad m, MVector v a) => v (PrimState m) a -> v (PrimState m) a -> m ()
copy target source
  | overlaps target source = failAt "Generic/Mutable.hs:920 (copy)" "overlapping vectors"
  | length target /= length source = failAt "Generic/Mutable.hs:922 (copy)" "length mismatch"
  | otherwise = unsafeCopy target source
unsafeCopy target source = stToPrim (basicUnsafeCopy target source)
move target source
  | length target /= length source = failAt "Generic/Mutable.hs:938 (move)" "length mismatch"
  | otherwise = unsafeMove target source
unsafeMove target source = stToPrim (basicUnsafeMove target source)

-- | Reverses the order of the elements.
reverse :: (PrimMonad m, MVector v a) => v (PrimState m) a -> m ()
reverse vector = stToPrim (go 0 (length vector - 1))
  where go low high = when (low < high) (unsafeSwap vector low high >> go (low + 1) (high - 1))

-- | Moves the elements that pass a test to the front, and gives how many they are.
unstablePartition :: (PrimMonad m, MVector v a) => (a -> Bool) -> v (PrimState m) a -> m Int
unstablePartition test vector = stToPrim (forwards 0 (length vector))
  where
    forwards low high
      | low == high = pure low
      | otherwise = unsafeRead vector low >>= \x -> if test x then forwards (low + 1) high else backwards low (high - 1)
    backwards low high
      | low == high = pure low
      | otherwise = unsafeRead vector high >>= \x ->
          if test x then unsafeSwap vector low high >> forwards (low + 1) high else backwards low (high - 1)

-- | Goes to the next or the previous arrangement in dictionary order, and says whether there was one.
nextPermutation, prevPermutation :: (PrimMonad m, Ord e, MVector v e) => v (PrimState m) e -> m Bool
nextPermutation = nextPermutationBy compare
prevPermutation = prevPermutationBy compare
prevPermutationBy, nextPermutationBy
  :: (PrimMonad m, MVector v e) => (e -> e -> Ordering) -> v (PrimState m) e -> m Bool
prevPermutationBy order = nextPermutationBy (flip order)
nextPermutationBy order vector = stToPrim (rise (length vector - 2))
  where
    isBelow one other = (\x y -> order x y == LT) <$> unsafeRead vector one <*> unsafeRead vector other
    -- What follows the last rise descends, and so is in its last arrangement.
    rise at
      | at < 0 = pure False
      | otherwise = isBelow at (at + 1) >>= \rises -> if rises then raise at (length vector - 1) else rise (at - 1)
    raise at other = isBelow at other >>= \isHigher ->
      if isHigher then True <$ (unsafeSwap vector at other >> reverse (unsafeDrop (at + 1) vector))
      else raise at (other - 1)

-- * Folds. An @i@ in a name passes the index too, and a prime evaluates the accumulator.

-- | Runs an action for each element.
mapM_ :: (PrimMonad m, MVector v a) => (a -> m b) -> v (PrimState m) a -> m ()
mapM_ f = imapM_ (const f)
imapM_ :: (PrimMonad m, MVector v a) => (Int -> a -> m b) -> v (PrimState m) a -> m ()
imapM_ f vector = Stream.run (Stream.generate (length vector) (\at -> unsafeRead vector at >>= f at))
forM_ :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (a -> m b) -> m ()
forM_ vector f = mapM_ f vector
iforM_ :: (PrimMonad m, MVector v a) => v (PrimState m) a -> (Int -> a -> m b) -> m ()
iforM_ vector f = imapM_ f vector

-- | Folds from the left.
foldl, foldl' :: (PrimMonad m, MVector v a) => (b -> a -> b) -> b -> v (PrimState m) a -> m b
foldl f = ifoldl (\sofar _ -> f sofar)
foldl' f = ifoldl' (\sofar _ -> f sofar)
ifoldl, ifoldl' :: (PrimMonad m, MVector v a) => (b -> Int -> a -> b) -> b -> v (PrimState m) a -> m b
ifoldl f start = stToPrim . ifoldM (\sofar at -> pure . f sofar at) start
ifoldl' f start = stToPrim . ifoldM' (\sofar at -> pure . f sofar at) start
foldM, foldM' :: (PrimMonad m, MVector v a) => (b -> a -> m b) -> b -> v (PrimState m) a -> m b
foldM f = ifoldM (\sofar _ -> f sofar)
foldM' f = ifoldM' (\sofar _ -> f sofar)
ifoldM, ifoldM' :: (PrimMonad m, MVector v a) => (b -> Int -> a -> m b) -> b -> v (PrimState m) a -> m b
ifoldM f start vector = Stream.foldM Stream.lazily step start (Stream.generate (length vector) id)
  where step sofar at = unsafeRead vector at >>= f sofar at
ifoldM' f !start = ifoldM (\sofar at x -> f sofar at x >>= (pure $!)) start

-- | Folds from the right.
foldr, foldr' :: (PrimMonad m, MVector v a) => (a -> b -> b) -> b -> v (PrimState m) a -> m b
foldr f = ifoldr (const f)
foldr' f = ifoldr' (const f)
ifoldr, ifoldr' :: (PrimMonad m, MVector v a) => (Int -> a -> b -> b) -> b -> v (PrimState m) a -> m b
ifoldr f end = stToPrim . ifoldrM (\at x -> pure . f at x) end
ifoldr' f end = stToPrim . ifoldrM' (\at x -> pure . f at x) end
foldrM, foldrM' :: (PrimMonad m, MVector v a) => (a -> b -> m b) -> b -> v (PrimState m) a -> m b
foldrM f = ifoldrM (const f)
foldrM' f = ifoldrM' (const f)
ifoldrM, ifoldrM' :: (PrimMonad m, MVector v a) => (Int -> a -> b -> m b) -> b -> v (PrimState m) a -> m b
ifoldrM f end vector = Stream.foldM Stream.lazily step end (Stream.generate (length vector) (length vector - 1 -))
  where step sofar at = unsafeRead vector at >>= \x -> f at x sofar
ifoldrM' f !end = ifoldrM (\at x sofar -> f at x sofar >>= (pure $!)) end
