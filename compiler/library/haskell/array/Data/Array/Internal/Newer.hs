-- | The functions that array 0.5.6 and later add, for immutable and for mutable arrays.
module Data.Array.Internal.Newer where

import Control.Monad (foldM)
import Data.Array.Internal.Immutable
import Data.Array.Internal.Mutable
import Data.Array.Internal.Storage
import Data.Foldable
import Data.Ix

infixl 9 !?

-- | An array whose elements are computed from their indices.
genArray :: (IArray a e, Ix i) => (i, i) -> (i -> e) -> a i e
{-# INLINE genArray #-}
genArray limits element = listArray limits (map element (range limits))

-- | The element at an index, if that is within the bounds.
(!?) :: (IArray a e, Ix i) => a i e -> i -> Maybe e
{-# INLINE (!?) #-}
table !? i = if inRange (bounds table) i then Just (table ! i) else Nothing

-- | The folds of "Data.Foldable", for an unboxed array too.
foldlArray, foldlArray' :: (IArray a e, Ix i) => (b -> e -> b) -> b -> a i e -> b
foldlArray f start = foldl f start . elems
foldlArray' f start = foldl' f start . elems

foldrArray, foldrArray' :: (IArray a e, Ix i) => (e -> b -> b) -> b -> a i e -> b
foldrArray f end = foldr f end . elems
foldrArray' f end = foldr' f end . elems

traverseArray_ :: (IArray a e, Ix i, Applicative f) => (e -> f b) -> a i e -> f ()
traverseArray_ f = traverse_ f . elems

forArray_ :: (IArray a e, Ix i, Applicative f) => a i e -> (e -> f b) -> f ()
forArray_ = flip traverseArray_

-- | A new array whose elements are the results of an action on their indices.
newGenArray :: (MArray a e m, Ix i) => (i, i) -> (i -> m e) -> m (a i e)
{-# INLINE newGenArray #-}
newGenArray limits element = do
  new <- unsafeNewArray_ limits
  new <$ for_ (range limits) (\i -> element i >>= writeArray new i)

-- | Applies a function to the element at an index, lazily or strictly.
modifyArray, modifyArray' :: (MArray a e m, Ix i) => a i e -> i -> (e -> e) -> m ()
{-# INLINE modifyArray #-}
modifyArray table i f = readArray table i >>= writeArray table i . f
{-# INLINE modifyArray' #-}
modifyArray' table i f = readArray table i >>= \old -> writeArray table i $! f old

-- | Strict folds that read each element as they come to it.
foldlMArrayM' :: (MArray a e m, Ix i) => (b -> e -> m b) -> b -> a i e -> m b
{-# INLINE foldlMArrayM' #-}
foldlMArrayM' f start table = getNumElements table >>= \count ->
  foldM (\ !sofar at -> unsafeRead table at >>= f sofar) start [0 .. count - 1] >>= (pure $!)

foldrMArrayM' :: (MArray a e m, Ix i) => (e -> b -> m b) -> b -> a i e -> m b
{-# INLINE foldrMArrayM' #-}
foldrMArrayM' f end table = getNumElements table >>= \count ->
  foldM (\ !sofar at -> unsafeRead table at >>= (`f` sofar)) end [count - 1, count - 2 .. 0] >>= (pure $!)

foldlMArray' :: (MArray a e m, Ix i) => (b -> e -> b) -> b -> a i e -> m b
foldlMArray' f = foldlMArrayM' (\sofar -> pure . f sofar)

foldrMArray' :: (MArray a e m, Ix i) => (e -> b -> b) -> b -> a i e -> m b
foldrMArray' f = foldrMArrayM' (\element -> pure . f element)

mapMArrayM_ :: (MArray a e m, Ix i) => (e -> m b) -> a i e -> m ()
mapMArrayM_ f = foldlMArrayM' (\() element -> () <$ f element) ()

forMArrayM_ :: (MArray a e m, Ix i) => a i e -> (e -> m b) -> m ()
forMArrayM_ = flip mapMArrayM_
