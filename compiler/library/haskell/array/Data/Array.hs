-- | Immutable arrays of lazy elements, as in the Haskell Report.
module Data.Array
  ( module Data.Ix
  , Array, array, listArray, accumArray, (!), bounds, indices, elems, assocs, (//), accum, ixmap
  ) where

import Data.Array.IArray (Array)
import qualified Data.Array.IArray as IArray
import Data.Ix

infixl 9 !, //

-- | An array with these bounds and these elements at these indices.
array :: Ix i => (i, i) -> [(i, e)] -> Array i e
{-# INLINE array #-}
array limits pairs = IArray.array limits pairs

-- | An array with these bounds and the elements of a list, in order.
listArray :: Ix i => (i, i) -> [e] -> Array i e
{-# INLINE listArray #-}
listArray limits elements = IArray.listArray limits elements

-- | An array whose elements start at one value and strictly take in each value paired with their index.
accumArray :: Ix i => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> Array i e
{-# INLINE accumArray #-}
accumArray combine initial limits pairs = IArray.accumArray combine initial limits pairs

-- | The element at an index.
(!) :: Ix i => Array i e -> i -> e
{-# INLINE (!) #-}
table ! i = table IArray.! i

-- | The lowest and the highest index.
bounds :: Array i e -> (i, i)
bounds table = IArray.bounds table

-- | The indices, in order.
indices :: Ix i => Array i e -> [i]
{-# INLINE indices #-}
indices table = IArray.indices table

-- | The elements, in the order of their indices.
elems :: Array i e -> [e]
{-# INLINE elems #-}
elems table = IArray.elems table

-- | Each index with its element.
assocs :: Ix i => Array i e -> [(i, e)]
{-# INLINE assocs #-}
assocs table = IArray.assocs table

-- | A copy with some elements replaced.
(//) :: Ix i => Array i e -> [(i, e)] -> Array i e
{-# INLINE (//) #-}
table // pairs = table IArray.// pairs

-- | A copy whose elements strictly take in each value paired with their index.
accum :: Ix i => (e -> x -> e) -> Array i e -> [(i, x)] -> Array i e
{-# INLINE accum #-}
accum combine table pairs = IArray.accum combine table pairs

-- | An array with new bounds, whose elements are found in another through a mapping of indices.
ixmap :: (Ix i, Ix j) => (i, i) -> (i -> j) -> Array j e -> Array i e
ixmap limits f table = IArray.ixmap limits f table
