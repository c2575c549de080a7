{-# LANGUAGE CPP #-}

-- | Immutable vectors of lazy elements, indexed from 0.
module Data.Vector (module Data.Vector, Vector, MVector, convert) where

import Control.Applicative (Alternative ((<|>)))
import qualified Control.Applicative as Applicative
import Control.DeepSeq (NFData (..), NFData1 (..), rnf1)
import Control.Monad (MonadPlus)
import Control.Monad.Fix
import Control.Monad.Zip
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.Primitive.Internal.Boxed (Array, cloneArray, sizeofArray)
import Data.Vector.Internal.Boxed
#include "Vector/Internal/Imports.inc"

#define ELEMENT(a) ()
#include "Vector/Internal/Making.inc"
#include "Vector/Internal/Folding.inc"
#include "Vector/Internal/Tuples.inc"

zip :: Vector a -> Vector b -> Vector (a, b)
zip = Generic.zip

unzip :: Vector (a, b) -> (Vector a, Vector b)
unzip = Generic.unzip

zip3 :: Vector a -> Vector b -> Vector c -> Vector (a, b, c)
zip3 = Generic.zip3

unzip3 :: Vector (a, b, c) -> (Vector a, Vector b, Vector c)
unzip3 = Generic.unzip3

zip4 :: Vector a -> Vector b -> Vector c -> Vector d -> Vector (a, b, c, d)
zip4 = Generic.zip4

unzip4 :: Vector (a, b, c, d) -> (Vector a, Vector b, Vector c, Vector d)
unzip4 = Generic.unzip4

zip5 :: Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector (a, b, c, d, e)
zip5 = Generic.zip5

unzip5 :: Vector (a, b, c, d, e) -> (Vector a, Vector b, Vector c, Vector d, Vector e)
unzip5 = Generic.unzip5

zip6 :: Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f -> Vector (a, b, c, d, e, f)
zip6 = Generic.zip6

unzip6 :: Vector (a, b, c, d, e, f) -> (Vector a, Vector b, Vector c, Vector d, Vector e, Vector f)
unzip6 = Generic.unzip6

sequence :: Monad m => Vector (m a) -> m (Vector a)
sequence = Generic.sequence

sequence_ :: Monad m => Vector (m a) -> m ()
sequence_ = Generic.sequence_

-- | The values that are there.
catMaybes :: Vector (Maybe a) -> Vector a
catMaybes = mapMaybe id

-- | The vector of all of an array.
fromArray :: Array a -> Vector a
fromArray array = Vector 0 (sizeofArray array) array

-- | The array of the elements, which is a copy if the vector is a slice.
toArray :: Vector a -> Array a
toArray (Vector offset count array) = if count == sizeofArray array then array else cloneArray array offset count

-- | The array that a vector is a slice of, with the offset and the length of the slice.
toArraySlice :: Vector a -> (Array a, Int, Int)
toArraySlice (Vector offset count array) = (array, offset, count)

-- | The vector of an array, an offset and a length.
unsafeFromArraySlice :: Array a -> Int -> Int -> Vector a
unsafeFromArraySlice array offset count = Vector offset count array

instance Eq1 Vector where liftEq = Generic.eqBy
instance Ord1 Vector where liftCompare = Generic.cmpBy
instance Show1 Vector where liftShowsPrec = Generic.liftShowsPrec
instance Read1 Vector where liftReadsPrec = Generic.liftReadsPrec
instance NFData a => NFData (Vector a) where rnf = rnf1
instance NFData1 Vector where liftRnf element = foldl' (const element) ()
instance Functor Vector where { fmap = map; element <$ vector = replicate (length vector) element }
instance Applicative Vector where { pure = singleton; functions <*> arguments = concatMap (<$> arguments) functions }
instance Alternative Vector where { empty = empty; (<|>) = (++) }
instance Monad Vector where vector >>= f = concatMap f vector
instance MonadFail Vector where fail _ = empty
instance MonadPlus Vector
instance MonadZip Vector where { mzipWith = zipWith; munzip = unzip }
instance MonadFix Vector where mfix f = generate (length (fix (f . head))) (\at -> fix (\x -> f x ! at))
instance Traversable Vector where traverse f vector = fromListN (length vector) <$> traverse f (toList vector)

instance Foldable Vector where
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  foldr1 = foldr1
  foldl1 = foldl1
  toList = toList
  null = null
  length = length
  elem = elem
  maximum = maximum
  minimum = minimum
  sum = sum
  product = product
