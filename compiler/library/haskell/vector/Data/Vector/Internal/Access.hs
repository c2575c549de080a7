-- | Elements and slices of vectors, and the way to and from mutable ones. An @unsafe@ operation is the one without that
-- prefix, less its checks and copies.
module Data.Vector.Internal.Access where

import Control.Monad.Primitive
import Data.Primitive.Internal.Boxed (Box (..))
import Data.Vector.Generic.Base
import qualified Data.Vector.Generic.Mutable as Mutable
import Data.Vector.Internal.Bounds
import qualified Data.Vector.Internal.Stream as Stream
import Prelude hiding (drop, head, init, last, length, null, splitAt, tail, take)

infixl 9 !, !?

-- | The number of elements, and whether that is 0.
length :: Vector v a => v a -> Int
{-# INLINE length #-}
length vector = Stream.viewed basicLength Stream.length vector
null :: Vector v a => v a -> Bool
null vector = basicLength vector == 0

-- | The element at an index.
(!), unsafeIndex :: Vector v a => v a -> Int -> a
{-# INLINE (!) #-}
vector ! at = checkIndex "Generic.hs:257 ((!))" at (basicLength vector) (unsafeIndex vector at)
{-# INLINE unsafeIndex #-}
unsafeIndex vector at = unBox (basicUnsafeIndexM vector at)
(!?) :: Vector v a => v a -> Int -> Maybe a
{-# INLINE (!?) #-}
vector !? at
  | at `isWithin` basicLength vector = case basicUnsafeIndexM vector at of Box element -> Just element
  | otherwise = Nothing

-- | The first or the last element.
head, last, unsafeHead, unsafeLast :: Vector v a => v a -> a
head vector = vector ! 0
last vector = vector ! (basicLength vector - 1)
unsafeHead vector = unsafeIndex vector 0
unsafeLast vector = unsafeIndex vector (basicLength vector - 1)

-- | Takes an element out without evaluating it, so that it does not keep the vector alive.
indexM, unsafeIndexM :: (Vector v a, Monad m) => v a -> Int -> m a
indexM vector at = checkIndex "Generic.hs:342 (indexM)" at (basicLength vector) (unsafeIndexM vector at)
unsafeIndexM vector at = case basicUnsafeIndexM vector at of Box element -> pure element
headM, lastM, unsafeHeadM, unsafeLastM :: (Vector v a, Monad m) => v a -> m a
headM vector = indexM vector 0
lastM vector = indexM vector (basicLength vector - 1)
unsafeHeadM vector = unsafeIndexM vector 0
unsafeLastM vector = unsafeIndexM vector (basicLength vector - 1)

-- | From an index, this many elements, in the same memory.
slice, unsafeSlice :: Vector v a => Int -> Int -> v a -> v a
slice from count vector = checkSlice "Generic.hs:408 (slice)" from count (basicLength vector) (unsafeSlice from count vector)
unsafeSlice = basicUnsafeSlice

-- | All but the last element, or all but the first.
init, tail, unsafeInit, unsafeTail :: Vector v a => v a -> v a
init vector = slice 0 (basicLength vector - 1) vector
tail vector = slice 1 (basicLength vector - 1) vector
unsafeInit vector = unsafeTake (basicLength vector - 1) vector
unsafeTail = unsafeDrop 1

-- | The first elements, up to this many, or the others, or both.
take, drop, unsafeTake, unsafeDrop :: Vector v a => Int -> v a -> v a
take count = sliced (\vector -> unsafeTake (clamped count vector) vector) (Stream.take (max 0 count))
drop count = sliced (\vector -> unsafeDrop (clamped count vector) vector) (Stream.drop (max 0 count))
unsafeTake = unsafeSlice 0
unsafeDrop count vector = unsafeSlice count (basicLength vector - count) vector
splitAt :: Vector v a => Int -> v a -> (v a, v a)
splitAt count vector = (take count vector, drop count vector)

clamped :: Vector v a => Int -> v a -> Int
clamped count vector = min (max 0 count) (basicLength vector)

-- | Cuts a vector, or else the stream that it would be made of.
sliced :: Vector v a => (v a -> v a) -> (Stream.Stream a -> Stream.Stream a) -> v a -> v a
{-# INLINE sliced #-}
sliced cut shorten vector = Stream.viewed cut (\source -> Stream.unstream (shorten source)) vector

-- | Takes the first or the last element off.
uncons :: Vector v a => v a -> Maybe (a, v a)
uncons vector = (\first -> (first, unsafeTail vector)) <$> vector !? 0
unsnoc :: Vector v a => v a -> Maybe (v a, a)
unsnoc vector = (\final -> (unsafeInit vector, final)) <$> vector !? (basicLength vector - 1)

-- | An immutable copy.
freeze, unsafeFreeze :: (PrimMonad m, Vector v a) => Mutable v (PrimState m) a -> m (v a)
freeze vector = Mutable.clone vector >>= unsafeFreeze
unsafeFreeze vector = stToPrim (basicUnsafeFreeze vector)

-- | A mutable copy.
thaw, unsafeThaw :: (PrimMonad m, Vector v a) => v a -> m (Mutable v (PrimState m) a)
thaw vector = stToPrim (Mutable.unsafeNew (basicLength vector) >>= \twin -> twin <$ basicUnsafeCopy twin vector)
unsafeThaw vector = stToPrim (basicUnsafeThaw vector)

-- | Copies to a mutable vector of the same length.
copy, unsafeCopy :: (PrimMonad m, Vector v a) => Mutable v (PrimState m) a -> v a -> m ()
copy target source
  | Mutable.length target == length source = unsafeCopy target source
  | otherwise = failAt "Generic.hs:2243 (copy)" "length mismatch"
unsafeCopy target source = stToPrim (basicUnsafeCopy target source)
