-- | The operations and instances of immutable arrays, for either representation.
module Data.Array.Internal.Immutable
  ( array, listArray, accumArray, (!), indices, elems, assocs, (//), accum, amap, ixmap
  , unsafeArray, unsafeAccumArray, unsafeReplace, unsafeAccum, safeIndex
  ) where

import Base.Core (build, oneShot)
import Base.Ix
import Base.Primitive (unsafePerformIO)
import Control.Monad (when)
import Data.Array.Internal.Storage
import Data.Foldable
import Text.Read

infixl 9 !, //

-- | An array with these bounds and these elements at these indices. The last for an index wins.
array :: (IArray a e, Ix i) => (i, i) -> [(i, e)] -> a i e
{-# INLINE array #-}
array limits pairs = updated (blank limits) (index limits) writeCell pairs

-- | An array with these bounds and the elements of a list, in order.
listArray :: (IArray a e, Ix i) => (i, i) -> [e] -> a i e
{-# INLINE listArray #-}
listArray limits elements = unsafePerformIO $ do
  new <- blank limits
  fillFromList new elements
  pure new

-- | An array whose elements start at one value and strictly take in each value paired with their index.
accumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(i, x)] -> a i e
{-# INLINE accumArray #-}
accumArray combine initial limits pairs =
  updated (allocateFilled limits (safeRangeSize limits) initial) (index limits) (accumulate combine) pairs

-- | The element at an index.
(!) :: (IArray a e, Ix i) => a i e -> i -> e
{-# INLINE (!) #-}
table ! i = unsafeAt table (sizedIndex (bounds table) (numElements table) i)

-- | The indices, in order.
indices :: (IArray a e, Ix i) => a i e -> [i]
{-# INLINE indices #-}
indices table = range (bounds table)

-- | The elements, in the order of their indices.
elems :: IArray a e => a i e -> [e]
{-# INLINE elems #-}
elems table = build $ \cons nil ->
  let count = numElements table
      from at = if at < count then unsafeAt table at `cons` from (at + 1) else nil
  in from 0

-- | Each index with its element.
assocs :: (IArray a e, Ix i) => a i e -> [(i, e)]
{-# INLINE assocs #-}
assocs table = zip (indices table) (elems table)

-- | A copy with some elements replaced.
(//) :: (IArray a e, Ix i) => a i e -> [(i, e)] -> a i e
{-# INLINE (//) #-}
table // pairs = updated (duplicate table) (index (bounds table)) writeCell pairs

-- | A copy whose elements strictly take in each value paired with their index.
accum :: (IArray a e, Ix i) => (e -> x -> e) -> a i e -> [(i, x)] -> a i e
{-# INLINE accum #-}
accum combine table pairs = updated (duplicate table) (index (bounds table)) (accumulate combine) pairs

-- | Applies a function to each element.
amap :: (IArray a x, IArray a e) => (x -> e) -> a i x -> a i e
{-# INLINE amap #-}
amap f table = unsafePerformIO (generate (bounds table) (numElements table) (\at -> f <$> readCell table at))

-- | An array with new bounds, whose elements are found in another through a mapping of indices.
ixmap :: (IArray a e, Ix i, Ix j) => (i, i) -> (i -> j) -> a j e -> a i e
ixmap limits f table = listArray limits [table ! f i | i <- range limits]

-- | 'array', with offsets for indices.
unsafeArray :: (IArray a e, Ix i) => (i, i) -> [(Int, e)] -> a i e
unsafeArray limits = updated (blank limits) id writeCell

-- | 'accumArray', with offsets for indices.
unsafeAccumArray :: (IArray a e, Ix i) => (e -> x -> e) -> e -> (i, i) -> [(Int, x)] -> a i e
unsafeAccumArray combine initial limits =
  updated (allocateFilled limits (safeRangeSize limits) initial) id (accumulate combine)

-- | '//', with offsets for indices.
unsafeReplace :: IArray a e => a i e -> [(Int, e)] -> a i e
unsafeReplace table = updated (duplicate table) id writeCell

-- | 'accum', with offsets for indices.
unsafeAccum :: IArray a e => (e -> x -> e) -> a i e -> [(Int, x)] -> a i e
unsafeAccum combine table = updated (duplicate table) id (accumulate combine)

-- | The offset of an index, checked against both the bounds and the number of elements.
safeIndex :: Ix i => (i, i) -> Int -> i -> Int
safeIndex limits count i
  | 0 <= at && at < count = at
  | otherwise =
      errorWithoutStackTrace ("Error in array index; " ++ show at ++ " not in range [0.." ++ show count ++ ")")
  where at = index limits i

blank :: (IArray a e, Ix i) => (i, i) -> IO (a i e)
{-# INLINE blank #-}
blank limits = allocate limits (safeRangeSize limits) (errorWithoutStackTrace "(Array.!): undefined array element")

-- | Makes an array, and then stores each value of a list at the offset of its position.
updated :: IO table -> (position -> Int) -> (table -> Int -> x -> IO ()) -> [(position, x)] -> table
{-# INLINE updated #-}
updated start offset store pairs = unsafePerformIO $ do
  new <- start
  mapM_ (\(position, value) -> store new (offset position) value) pairs
  pure new

accumulate :: IArray a e => (e -> x -> e) -> a i e -> Int -> x -> IO ()
{-# INLINE accumulate #-}
accumulate combine table !at value = readCell table at >>= \old -> writeCell table at $! combine old value

-- | Stores elements from the first offset on. The list is not inspected beyond the last one that fits.
fillFromList :: IArray a e => a i e -> [e] -> IO ()
{-# INLINE fillFromList #-}
fillFromList table elements = when (final >= 0) (foldr store (\ !_ -> pure ()) elements 0)
  where
    final = numElements table - 1
    store element continue = oneShot $ \at -> writeCell table at element >> when (at < final) (continue (at + 1))

instance Functor (Array i) where
  fmap = amap

instance Foldable (Array i) where
  foldr f end table = foldr f end (elems table)
  foldl f start table = from (numElements table - 1)
    where from at = if at < 0 then start else f (from (at - 1)) (unsafeAt table at)
  foldl' f start table = foldl' f start (elems table)
  foldr1 f table = if null table then errorWithoutStackTrace "foldr1: empty Array" else foldr1 f (elems table)
  foldl1 f table = if null table then errorWithoutStackTrace "foldl1: empty Array" else foldl1 f (elems table)
  toList = elems
  length = numElements
  null table = numElements table == 0

instance Ix i => Traversable (Array i) where
  traverse f table = listArray (bounds table) <$> traverse f (elems table)

instance (Ix i, Eq e) => Eq (Array i e) where (==) = equalArrays
instance (Ix i, Ord e) => Ord (Array i e) where compare = compareArrays
instance (Ix i, Show i, Show e) => Show (Array i e) where showsPrec = showsArray
instance (Ix i, Read i, Read e) => Read (Array i e) where readPrec = readArray

instance (Ix i, Eq e, IArray UArray e) => Eq (UArray i e) where (==) = equalArrays
instance (Ix i, Ord e, IArray UArray e) => Ord (UArray i e) where compare = compareArrays
instance (Ix i, Show i, Show e, IArray UArray e) => Show (UArray i e) where showsPrec = showsArray
instance (Ix i, Read i, Read e, IArray UArray e) => Read (UArray i e) where readPrec = readArray

equalArrays :: (IArray a e, Ix i, Eq e) => a i e -> a i e -> Bool
equalArrays left right
  | count == 0 = numElements right == 0
  | otherwise = bounds left == bounds right && all (\at -> unsafeAt left at == unsafeAt right at) [0 .. count - 1]
  where count = numElements left

compareArrays :: (IArray a e, Ix i, Ord e) => a i e -> a i e -> Ordering
compareArrays left right
  | bounds left == bounds right = from 0
  | otherwise = compare (assocs left) (assocs right)
  where
    from at
      | at == numElements left = EQ
      | otherwise = compare (unsafeAt left at) (unsafeAt right at) <> from (at + 1)

showsArray :: (IArray a e, Ix i, Show i, Show e) => Int -> a i e -> ShowS
showsArray precedence table = showParen (precedence > 10) $
  showString "array " . showsPrec 11 (bounds table) . showChar ' ' . showsPrec 11 (assocs table)

readArray :: (IArray a e, Ix i, Read i, Read e) => ReadPrec (a i e)
readArray = parens $ prec 10 $ do
  Ident "array" <- lexP
  array <$> step readPrec <*> step readPrec
