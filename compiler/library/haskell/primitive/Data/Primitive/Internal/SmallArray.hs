{-# LANGUAGE CPP #-}

-- | Arrays that GHC lays out differently, but that are like any other here. Each operation is that of
-- Data.Primitive.Array.
module Data.Primitive.Internal.SmallArray
  ( SmallArray, SmallMutableArray, newSmallArray, readSmallArray, writeSmallArray, indexSmallArray
  , indexSmallArrayM, sizeofSmallArray, sizeofSmallMutableArray, unsafeFreezeSmallArray
  , unsafeThawSmallArray, copySmallArray, copySmallMutableArray, thawSmallArray, cloneSmallMutableArray
  , freezeSmallArray, cloneSmallArray, runSmallArray, createSmallArray, emptySmallArray, smallArrayFromList
  , smallArrayFromListN, mapSmallArray', traverseSmallArrayP
  ) where

import Base.Core (build)
import qualified Base.IsList as Listed
import Control.Applicative
import Control.DeepSeq
import Control.Monad
import Control.Monad.Fix
import Control.Monad.Primitive
import Control.Monad.ST
import Control.Monad.Zip
import Data.Foldable
import Data.Functor.Classes
import Data.Primitive.Internal.Boxed
import Data.Primitive.Internal.Listed
import Text.Read (readListPrec, readPrec)

-- | An immutable array.
newtype SmallArray a = SmallArray (Array a)

-- | A mutable array of the thread @s@.
newtype SmallMutableArray s a = SmallMutableArray (MutableArray s a)
  deriving Eq

newSmallArray :: PrimMonad m => Int -> a -> m (SmallMutableArray (PrimState m) a)
newSmallArray count element = SmallMutableArray <$> newArray count element

readSmallArray :: PrimMonad m => SmallMutableArray (PrimState m) a -> Int -> m a
readSmallArray (SmallMutableArray array) = readArray array

writeSmallArray :: PrimMonad m => SmallMutableArray (PrimState m) a -> Int -> a -> m ()
writeSmallArray (SmallMutableArray array) = writeArray array

indexSmallArray :: SmallArray a -> Int -> a
indexSmallArray (SmallArray array) = indexArray array

indexSmallArrayM :: Monad m => SmallArray a -> Int -> m a
indexSmallArrayM (SmallArray array) = indexArrayM array

sizeofSmallArray :: SmallArray a -> Int
sizeofSmallArray (SmallArray array) = sizeofArray array

sizeofSmallMutableArray :: SmallMutableArray s a -> Int
sizeofSmallMutableArray (SmallMutableArray array) = sizeofMutableArray array

unsafeFreezeSmallArray :: PrimMonad m => SmallMutableArray (PrimState m) a -> m (SmallArray a)
unsafeFreezeSmallArray (SmallMutableArray array) = SmallArray <$> unsafeFreezeArray array

unsafeThawSmallArray :: PrimMonad m => SmallArray a -> m (SmallMutableArray (PrimState m) a)
unsafeThawSmallArray (SmallArray array) = SmallMutableArray <$> unsafeThawArray array

copySmallArray :: PrimMonad m => SmallMutableArray (PrimState m) a -> Int -> SmallArray a -> Int -> Int -> m ()
copySmallArray (SmallMutableArray target) to (SmallArray source) = copyArray target to source

copySmallMutableArray
  :: PrimMonad m => SmallMutableArray (PrimState m) a -> Int -> SmallMutableArray (PrimState m) a -> Int -> Int -> m ()
copySmallMutableArray (SmallMutableArray target) to (SmallMutableArray source) = copyMutableArray target to source

thawSmallArray :: PrimMonad m => SmallArray a -> Int -> Int -> m (SmallMutableArray (PrimState m) a)
thawSmallArray (SmallArray array) from count = SmallMutableArray <$> thawArray array from count

cloneSmallMutableArray
  :: PrimMonad m => SmallMutableArray (PrimState m) a -> Int -> Int -> m (SmallMutableArray (PrimState m) a)
cloneSmallMutableArray (SmallMutableArray array) from count = SmallMutableArray <$> cloneMutableArray array from count

freezeSmallArray :: PrimMonad m => SmallMutableArray (PrimState m) a -> Int -> Int -> m (SmallArray a)
freezeSmallArray (SmallMutableArray array) from count = SmallArray <$> freezeArray array from count

cloneSmallArray :: SmallArray a -> Int -> Int -> SmallArray a
cloneSmallArray (SmallArray array) from count = SmallArray (cloneArray array from count)

runSmallArray :: (forall s. ST s (SmallMutableArray s a)) -> SmallArray a
runSmallArray make = runST (make >>= unsafeFreezeSmallArray)

createSmallArray :: Int -> a -> (forall s. SmallMutableArray s a -> ST s ()) -> SmallArray a
createSmallArray count element change = SmallArray (createArray count element (change . SmallMutableArray))

emptySmallArray :: SmallArray a
emptySmallArray = SmallArray emptyArray

smallArrayFromList :: [a] -> SmallArray a
smallArrayFromList = SmallArray . arrayFromList

smallArrayFromListN :: Int -> [a] -> SmallArray a
smallArrayFromListN count = SmallArray . fromCounted "Data.Primitive.SmallArray.smallArrayFromListN" count

mapSmallArray' :: (a -> b) -> SmallArray a -> SmallArray b
mapSmallArray' f (SmallArray array) = SmallArray (mapArray' f array)

traverseSmallArrayP :: PrimMonad m => (a -> m b) -> SmallArray a -> m (SmallArray b)
traverseSmallArrayP f (SmallArray array) = SmallArray <$> traverseArrayP f array

elementAt :: SmallArray a -> Int -> Box a
elementAt = indexSmallArrayM

size :: SmallArray a -> Int
size = sizeofSmallArray

counted :: Int -> [a] -> SmallArray a
counted = smallArrayFromListN

failure :: String -> String -> a
failure name problem = error ("Data.Primitive.SmallArray." ++ name ++ ": " ++ problem)

noElements :: String
noElements = "Empty SmallArray"

#define ARRAY SmallArray
#include "Instances.inc"
