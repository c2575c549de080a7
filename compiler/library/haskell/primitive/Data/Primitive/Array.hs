{-# LANGUAGE CPP, MagicHash, UnboxedTuples #-}

-- | Arrays of lazy elements, indexed from 0.
module Data.Primitive.Array
  ( Array (Array), MutableArray (MutableArray), array#, marray#, indexArray##, Listed.fromList, Listed.fromListN
  , newArray, readArray, writeArray, indexArray, indexArrayM, sizeofArray, sizeofMutableArray
  , sameMutableArray, unsafeFreezeArray, unsafeThawArray, copyArray, copyMutableArray, thawArray, cloneMutableArray
  , freezeArray, cloneArray, runArray, createArray, emptyArray, arrayFromList, arrayFromListN, mapArray'
  , traverseArrayP
  ) where

import Base.Core (build)
import qualified Base.IsList as Listed
import Base.Primop.Array (indexArray#)
import Base.Unboxed (Array#, Int (I#), MutableArray#)
import Control.Applicative
import Control.DeepSeq
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import Data.Primitive.Internal.Boxed (Array, MutableArray)
import Data.Primitive.Internal.Boxed hiding (Array (..), MutableArray (..))
import Data.Primitive.Internal.Listed
import Text.Read (readListPrec, readPrec)

foreign import box Array :: Array# a -> Array a
foreign import box MutableArray :: MutableArray# s a -> MutableArray s a

array# :: Array a -> Array# a
array# (Array slots) = slots

marray# :: MutableArray s a -> MutableArray# s a
marray# (MutableArray slots) = slots

-- | Takes an element out without evaluating it.
indexArray## :: Array a -> Int -> (# a #)
indexArray## (Array slots) (I# at) = indexArray# slots at

elementAt :: Array a -> Int -> Box a
elementAt = indexArrayM

size :: Array a -> Int
size = sizeofArray

counted :: Int -> [a] -> Array a
counted = arrayFromListN

failure :: String -> String -> a
failure name problem = error ("Data.Primitive.Array." ++ name ++ ": " ++ problem)

noElements :: String
noElements = "empty array"

#define ARRAY Array
#include "Internal/Instances.inc"
