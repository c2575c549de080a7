-- | Boxed arrays, with access by offset.
module GHC.Arr
  ( module Data.Array, Array (Array), Ix (unsafeIndex, unsafeRangeSize), amap, numElements, unsafeAt
  , unsafeArray, unsafeAccumArray, unsafeReplace, unsafeAccum, safeIndex, safeRangeSize
  , STArray (STArray), newSTArray, readSTArray, writeSTArray, unsafeReadSTArray, unsafeWriteSTArray
  , freezeSTArray, thawSTArray, unsafeFreezeSTArray, unsafeThawSTArray
  , boundsSTArray, numElementsSTArray, arrEleBottom, lessSafeIndex, eqArray, cmpArray, cmpIntArray
  , foldlElems, foldlElems', foldl1Elems, foldrElems, foldrElems', foldr1Elems
  ) where

import Base.Ix (Ix (..))
import Control.Monad.ST (ST)
import Data.Array
import Data.Array.Base hiding (accum, accumArray, array, assocs, bounds, elems, indices, ixmap, listArray, (!), (//))
import Data.Array.Internal.Constructors
import Data.Array.ST (STArray)
import Data.Foldable

-- | A new array that holds one value everywhere.
newSTArray :: Ix i => (i, i) -> e -> ST s (STArray s i e)
newSTArray = newArray

-- | The element at an index.
readSTArray :: Ix i => STArray s i e -> i -> ST s e
readSTArray = readArray

-- | Replaces the element at an index.
writeSTArray :: Ix i => STArray s i e -> i -> e -> ST s ()
writeSTArray = writeArray

-- | The element at an offset.
unsafeReadSTArray :: Ix i => STArray s i e -> Int -> ST s e
unsafeReadSTArray = unsafeRead

-- | Replaces the element at an offset.
unsafeWriteSTArray :: Ix i => STArray s i e -> Int -> e -> ST s ()
unsafeWriteSTArray = unsafeWrite

-- | An immutable copy, or (unsafe) the array itself.
freezeSTArray, unsafeFreezeSTArray :: Ix i => STArray s i e -> ST s (Array i e)
freezeSTArray = freeze
unsafeFreezeSTArray = unsafeFreeze

-- | A mutable copy, or (unsafe) the array itself.
thawSTArray, unsafeThawSTArray :: Ix i => Array i e -> ST s (STArray s i e)
thawSTArray = thaw
unsafeThawSTArray = unsafeThaw

boundsSTArray :: STArray s i e -> (i, i)
boundsSTArray (STArray low high _ _) = (low, high)

numElementsSTArray :: STArray s i e -> Int
numElementsSTArray (STArray _ _ count _) = count

-- | 'index', given also the number of elements.
lessSafeIndex :: Ix i => (i, i) -> Int -> i -> Int
lessSafeIndex limits _ = index limits

-- * The methods of the instances, by name

eqArray :: (Ix i, Eq e) => Array i e -> Array i e -> Bool
eqArray = (==)

cmpArray :: (Ix i, Ord e) => Array i e -> Array i e -> Ordering
cmpArray = compare

cmpIntArray :: Ord e => Array Int e -> Array Int e -> Ordering
cmpIntArray = compare

foldlElems, foldlElems' :: (b -> a -> b) -> b -> Array i a -> b
foldlElems = foldl
foldlElems' = foldl'

foldrElems, foldrElems' :: (a -> b -> b) -> b -> Array i a -> b
foldrElems = foldr
foldrElems' = foldr'

foldl1Elems, foldr1Elems :: (a -> a -> a) -> Array i a -> a
foldl1Elems = foldl1
foldr1Elems = foldr1
