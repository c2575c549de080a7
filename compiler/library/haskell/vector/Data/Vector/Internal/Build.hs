-- | Making vectors, and copies of them with some elements changed.
module Data.Vector.Internal.Build where

import Base.Core (build)
import Control.Monad.ST
import qualified Data.Foldable as Foldable
import Data.List.NonEmpty (NonEmpty)
import Data.Vector.Generic.Base
import qualified Data.Vector.Generic.Mutable as Mutable
import Data.Vector.Internal.Access
import Data.Vector.Internal.Bounds
import Data.Vector.Internal.Stream (Size (..), Stream (..), stream, unstream)
import qualified Data.Vector.Internal.Stream as Stream
import Prelude hiding ((++), concat, enumFromThenTo, enumFromTo, length, replicate)
import qualified Prelude

infixr 5 ++

-- | The vector of no element, or of one.
empty :: Vector v a => v a
empty = create (Mutable.unsafeNew 0)
singleton :: Vector v a => a -> v a
singleton = replicate 1

-- | This many copies of an element, or results of an action.
replicate :: Vector v a => Int -> a -> v a
replicate count element =
  Stream.stored (\_ -> create (Mutable.replicate count element)) (Stream.generate count (const element))
replicateM :: (Monad m, Vector v a) => Int -> m a -> m (v a)
replicateM count action = generateM count (const action)

-- | A vector of this length, whose elements come from their indices.
generate :: Vector v a => Int -> (Int -> a) -> v a
generate count f = unstream (Stream.generate count f)
generateM :: (Monad m, Vector v a) => Int -> (Int -> m a) -> m (v a)
generateM count f = Stream.collect (fmap Just . f) [0 .. max 0 count - 1]

-- | This many elements, each of which but the first comes from the one before.
iterateN :: Vector v a => Int -> (a -> a) -> a -> v a
iterateN count f = unstream . Stream.unfoldN count (\emit _ x -> emit x (f x))
iterateNM :: (Monad m, Vector v a) => Int -> (a -> m a) -> a -> m (v a)
iterateNM count f first = unfoldrExactNM count (fmap (\x -> (x, f x))) (pure first)

-- | The vector, or vectors, that a computation makes.
create :: Vector v a => (forall s. ST s (Mutable v s a)) -> v a
create make = runST (make >>= basicUnsafeFreeze)
createT :: (Traversable f, Vector v a) => (forall s. ST s (f (Mutable v s a))) -> f (v a)
createT make = runST (make >>= traverse basicUnsafeFreeze)

-- | Grows a vector from a seed: until the function stops, at most to a length, or exactly to it.
unfoldr :: Vector v a => (b -> Maybe (a, b)) -> b -> v a
unfoldr f start = fromList $ build $ \emit stop ->
  let go seed = maybe stop (\(x, next) -> emit x (go next)) (f seed) in go start
unfoldrN :: Vector v a => Int -> (b -> Maybe (a, b)) -> b -> v a
unfoldrN count f = unstream . Stream.unfoldN count (\emit stop -> maybe stop (\(x, next) -> emit x next) . f)
unfoldrExactN :: Vector v a => Int -> (b -> (a, b)) -> b -> v a
unfoldrExactN count f = unfoldrN count (Just . f)

-- | The same with effects.
unfoldrM :: (Monad m, Vector v a) => (b -> m (Maybe (a, b))) -> b -> m (v a)
unfoldrM = unfoldrNM maxBound
unfoldrNM :: (Monad m, Vector v a) => Int -> (b -> m (Maybe (a, b))) -> b -> m (v a)
unfoldrNM limit f = go 0 []
  where
    go !count results seed
      | count < limit = f seed >>= maybe finish (\(x, next) -> go (count + 1) (x : results) next)
      | otherwise = finish
      where finish = pure (Stream.reversed count results)
unfoldrExactNM :: (Monad m, Vector v a) => Int -> (b -> m (a, b)) -> b -> m (v a)
unfoldrExactNM count f = unfoldrNM count (fmap Just . f)

-- | A vector of this length, each of whose elements comes from those before it, or from those after it.
constructN, constructrN :: forall v a. Vector v a => Int -> (v a -> a) -> v a
constructN count f = create $ do
  vector <- Mutable.new count
  frozen :: v a <- unsafeFreeze vector
  vector <$ Foldable.for_ [0 .. count - 1] (\at -> Mutable.unsafeWrite vector at (f (unsafeTake at frozen)))
constructrN count f = create $ do
  vector <- Mutable.new count
  frozen :: v a <- unsafeFreeze vector
  Foldable.for_ [count, count - 1 .. 1] (\at -> Mutable.unsafeWrite vector (at - 1) (f (unsafeDrop at frozen)))
  pure vector

-- | This many numbers, which go up by 1 or by a step.
enumFromN :: (Vector v a, Num a) => a -> Int -> v a
enumFromN first = enumFromStepN first 1
enumFromStepN :: forall v a. (Vector v a, Num a) => a -> a -> Int -> v a
enumFromStepN first step count = unstream (Stream.unfoldN count (\emit _ x -> emit x $! x + step) first)

-- | The vector of a range.
enumFromTo :: (Vector v a, Enum a) => a -> a -> v a
enumFromTo first final = fromList [first .. final]
enumFromThenTo :: (Vector v a, Enum a) => a -> a -> a -> v a
enumFromThenTo first second final = fromList [first, second .. final]

-- | The vector of a list's elements, or of at most this many.
fromList :: Vector v a => [a] -> v a
{-# INLINE fromList #-}
fromList list = unstream (Listed Unknown list)
fromListN :: Vector v a => Int -> [a] -> v a
{-# INLINE fromListN #-}
fromListN count list = unstream (Listed (AtMost (max 0 count)) (Prelude.take count list))

-- | The same elements in another kind of vector.
convert :: (Vector v a, Vector w a) => v a -> w a
convert vector = unstream (stream vector)

-- | Adds an element at the start, or at the end.
cons :: Vector v a => a -> v a -> v a
cons element vector = singleton element ++ vector
snoc :: Vector v a => v a -> a -> v a
snoc vector element = vector ++ singleton element

-- | Joins vectors.
(++) :: Vector v a => v a -> v a -> v a
left ++ right = create $ do
  whole <- Mutable.unsafeNew (length left + length right)
  unsafeCopy (Mutable.unsafeTake (length left) whole) left
  whole <$ unsafeCopy (Mutable.unsafeDrop (length left) whole) right
concat :: Vector v a => [v a] -> v a
concat parts = create $ do
  whole <- Mutable.unsafeNew (sum (map length parts))
  let append at part = unsafeCopy (Mutable.unsafeSlice at (length part) whole) part >> (pure $! at + length part)
  whole <$ Foldable.foldlM append 0 parts
concatNE :: Vector v a => NonEmpty (v a) -> v a
concatNE = concat . Foldable.toList

-- | A copy, which does not keep alive the rest of what the vector is a slice of.
force :: Vector v a => v a -> v a
force vector = create (thaw vector)

-- | A copy, after a computation has changed it.
modify :: Vector v a => (forall s. Mutable v s a -> ST s ()) -> v a -> v a
modify change vector = create (thaw vector >>= \twin -> twin <$ change twin)

-- | Replaces the elements at some indices. These come in a list, in a vector, or in a vector of their own.
(//), unsafeUpd :: Vector v a => v a -> [(Int, a)] -> v a
{-# INLINE (//) #-}
vector // changes = modify (\twin -> Foldable.for_ changes (replace twin)) vector
  where
    replace twin (at, x) =
      checkIndex "Generic/Mutable.hs:991 (update)" at (length vector) (Mutable.unsafeWrite twin at x)
unsafeUpd = (//)
update, unsafeUpdate :: (Vector v a, Vector v (Int, a)) => v a -> v (Int, a) -> v a
update vector changes = vector // Stream.elements (stream changes)
unsafeUpdate = update
update_, unsafeUpdate_ :: (Vector v a, Vector v Int) => v a -> v Int -> v a -> v a
update_ vector indices values = vector // Stream.elements (Stream.zipWith (,) (stream indices) (stream values))
unsafeUpdate_ = update_

-- | Combines the elements at some indices with further values.
accum, unsafeAccum :: Vector v a => (a -> b -> a) -> v a -> [(Int, b)] -> v a
{-# INLINE accum #-}
accum f vector changes = modify (\twin -> Foldable.for_ changes (combine twin)) vector
  where
    combine twin (at, x) =
      checkIndex "Generic/Mutable.hs:979 (accum)" at (length vector) (Mutable.unsafeModify twin (`f` x) at)
unsafeAccum = accum
accumulate, unsafeAccumulate :: (Vector v a, Vector v (Int, b)) => (a -> b -> a) -> v a -> v (Int, b) -> v a
accumulate f vector changes = accum f vector (Stream.elements (stream changes))
unsafeAccumulate = accumulate
accumulate_, unsafeAccumulate_ :: (Vector v a, Vector v Int, Vector v b) => (a -> b -> a) -> v a -> v Int -> v b -> v a
accumulate_ f vector indices values =
  accum f vector (Stream.elements (Stream.zipWith (,) (stream indices) (stream values)))
unsafeAccumulate_ = accumulate_
