{-# LANGUAGE CPP #-}

-- | Arrays of lazy elements, indexed from 0.
module Data.Primitive.Array
  ( Array, MutableArray, newArray, readArray, writeArray, indexArray, indexArrayM, sizeofArray, sizeofMutableArray
  , sameMutableArray, unsafeFreezeArray, unsafeThawArray, copyArray, copyMutableArray, thawArray, cloneMutableArray
  , freezeArray, cloneArray, runArray, createArray, emptyArray, arrayFromList, arrayFromListN, mapArray'
  , traverseArrayP
  ) where

import Base.Core (build)
import qualified Base.IsList as Listed
import Control.Applicative
import Control.DeepSeq
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import Data.Primitive.Internal.Boxed
import Data.Primitive.Internal.Listed
import Text.Read (readListPrec, readPrec)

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
