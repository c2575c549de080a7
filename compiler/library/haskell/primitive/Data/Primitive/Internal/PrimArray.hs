{-# LANGUAGE AllowAmbiguousTypes #-}

-- | Arrays of evaluated elements, packed into bytes and indexed from 0.
module Data.Primitive.Internal.PrimArray
  ( PrimArray, MutablePrimArray, newPrimArray, newPinnedPrimArray, newAlignedPinnedPrimArray
  , resizeMutablePrimArray, shrinkMutablePrimArray, readPrimArray, writePrimArray, indexPrimArray, setPrimArray
  , freezePrimArray, thawPrimArray, clonePrimArray, cloneMutablePrimArray, runPrimArray, unsafeFreezePrimArray
  , unsafeThawPrimArray, copyPrimArray, copyMutablePrimArray, sameMutablePrimArray, getSizeofMutablePrimArray
  , sizeofMutablePrimArray, sizeofPrimArray, emptyPrimArray, primArrayToList, primArrayFromList, primArrayFromListN
  , foldrPrimArray, foldrPrimArray', foldlPrimArray, foldlPrimArray', foldlPrimArrayM', traversePrimArray_
  , itraversePrimArray_, mapPrimArray, imapPrimArray, generatePrimArray, replicatePrimArray, filterPrimArray
  , mapMaybePrimArray, traversePrimArray, itraversePrimArray, generatePrimArrayA, replicatePrimArrayA
  , filterPrimArrayA, mapMaybePrimArrayA, traversePrimArrayP, itraversePrimArrayP, generatePrimArrayP
  , replicatePrimArrayP, filterPrimArrayP, mapMaybePrimArrayP
  ) where

import Base.Core (build)
import qualified Base.IsList as Listed
import Control.DeepSeq
import Control.Monad
import Control.Monad.Primitive
import Control.Monad.ST
import Data.Foldable (foldl', for_, traverse_)
import Data.Maybe (catMaybes)
import Data.Primitive.Internal.ByteArray
import Data.Primitive.Internal.Boxed (writeCounted)
import Data.Primitive.Internal.Listed
import Data.Primitive.Internal.Packed

-- | An immutable array.
newtype PrimArray a = PrimArray ByteArray
  deriving (Semigroup, Monoid, NFData)

-- | A mutable array of the thread @s@.
newtype MutablePrimArray s a = MutablePrimArray (MutableByteArray s)
  deriving (Eq, NFData)

instance (Eq a, Prim a) => Eq (PrimArray a) where left == right = primArrayToList left == primArrayToList right
instance (Ord a, Prim a) => Ord (PrimArray a) where compare left = compare (primArrayToList left) . primArrayToList

instance (Show a, Prim a) => Show (PrimArray a) where
  showsPrec precedence = showsCounted showList precedence . primArrayToList

-- | The bytes in so many elements.
bytes :: forall a. Prim a => Int -> Int
bytes count = byteCount (sizeOf (undefined :: a)) count

-- * The operations of Data.Primitive.ByteArray, counted in elements

newPrimArray, newPinnedPrimArray, newAlignedPinnedPrimArray
  :: forall m a. (PrimMonad m, Prim a) => Int -> m (MutablePrimArray (PrimState m) a)
newPrimArray count = MutablePrimArray <$> newByteArray (bytes @a count)
newPinnedPrimArray = newPrimArray
newAlignedPinnedPrimArray = newPrimArray

resizeMutablePrimArray
  :: forall m a. (PrimMonad m, Prim a)
  => MutablePrimArray (PrimState m) a -> Int -> m (MutablePrimArray (PrimState m) a)
resizeMutablePrimArray (MutablePrimArray array) count =
  MutablePrimArray <$> resizeMutableByteArray array (bytes @a count)

shrinkMutablePrimArray :: forall m a. (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> m ()
shrinkMutablePrimArray (MutablePrimArray array) count = shrinkMutableByteArray array (bytes @a count)

readPrimArray :: (Prim a, PrimMonad m) => MutablePrimArray (PrimState m) a -> Int -> m a
readPrimArray (MutablePrimArray array) = readByteArray array

writePrimArray :: (Prim a, PrimMonad m) => MutablePrimArray (PrimState m) a -> Int -> a -> m ()
writePrimArray (MutablePrimArray array) = writeByteArray array

indexPrimArray :: Prim a => PrimArray a -> Int -> a
indexPrimArray (PrimArray array) = indexByteArray array

setPrimArray :: (Prim a, PrimMonad m) => MutablePrimArray (PrimState m) a -> Int -> Int -> a -> m ()
setPrimArray (MutablePrimArray array) = setByteArray array

freezePrimArray :: (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> Int -> m (PrimArray a)
freezePrimArray array from count = cloneMutablePrimArray array from count >>= unsafeFreezePrimArray

thawPrimArray :: forall m a. (PrimMonad m, Prim a) => PrimArray a -> Int -> Int -> m (MutablePrimArray (PrimState m) a)
thawPrimArray (PrimArray array) from count = MutablePrimArray <$> thawByteArray array (bytes @a from) (bytes @a count)

clonePrimArray :: Prim a => PrimArray a -> Int -> Int -> PrimArray a
clonePrimArray array from count = runPrimArray (thawPrimArray array from count)

cloneMutablePrimArray
  :: forall m a. (PrimMonad m, Prim a)
  => MutablePrimArray (PrimState m) a -> Int -> Int -> m (MutablePrimArray (PrimState m) a)
cloneMutablePrimArray (MutablePrimArray array) from count =
  MutablePrimArray <$> cloneMutableByteArray array (bytes @a from) (bytes @a count)

runPrimArray :: (forall s. ST s (MutablePrimArray s a)) -> PrimArray a
runPrimArray make = runST (make >>= unsafeFreezePrimArray)

unsafeFreezePrimArray :: PrimMonad m => MutablePrimArray (PrimState m) a -> m (PrimArray a)
unsafeFreezePrimArray (MutablePrimArray array) = PrimArray <$> unsafeFreezeByteArray array

unsafeThawPrimArray :: PrimMonad m => PrimArray a -> m (MutablePrimArray (PrimState m) a)
unsafeThawPrimArray (PrimArray array) = MutablePrimArray <$> unsafeThawByteArray array

copyPrimArray
  :: forall m a. (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> Int -> PrimArray a -> Int -> Int -> m ()
copyPrimArray (MutablePrimArray target) to (PrimArray source) from count =
  copyByteArray target (bytes @a to) source (bytes @a from) (bytes @a count)

copyMutablePrimArray
  :: forall m a. (PrimMonad m, Prim a)
  => MutablePrimArray (PrimState m) a -> Int -> MutablePrimArray (PrimState m) a -> Int -> Int -> m ()
copyMutablePrimArray (MutablePrimArray target) to (MutablePrimArray source) from count =
  copyMutableByteArray target (bytes @a to) source (bytes @a from) (bytes @a count)

sameMutablePrimArray :: MutablePrimArray s a -> MutablePrimArray s a -> Bool
sameMutablePrimArray = (==)

getSizeofMutablePrimArray :: forall m a. (PrimMonad m, Prim a) => MutablePrimArray (PrimState m) a -> m Int
getSizeofMutablePrimArray (MutablePrimArray array) = (`quot` bytes @a 1) <$!> getSizeofMutableByteArray array

sizeofMutablePrimArray :: forall s a. Prim a => MutablePrimArray s a -> Int
sizeofMutablePrimArray (MutablePrimArray array) = sizeofMutableByteArray array `quot` bytes @a 1

sizeofPrimArray :: forall a. Prim a => PrimArray a -> Int
sizeofPrimArray (PrimArray array) = sizeofByteArray array `quot` bytes @a 1

emptyPrimArray :: PrimArray a
emptyPrimArray = PrimArray emptyByteArray

-- * The operations of lists

primArrayToList :: Prim a => PrimArray a -> [a]
{-# INLINE primArrayToList #-}
primArrayToList (PrimArray array) = build (\cons nil -> foldrByteArray cons nil array)

primArrayFromList :: Prim a => [a] -> PrimArray a
primArrayFromList elements = primArrayFromListN (length elements) elements

primArrayFromListN :: Prim a => Int -> [a] -> PrimArray a
primArrayFromListN count elements = runPrimArray $ do
  array <- newPrimArray count
  array <$ writeCounted "Data.Primitive.PrimArray.fromListN" (writePrimArray array) count elements

foldrPrimArray, foldrPrimArray' :: Prim a => (a -> b -> b) -> b -> PrimArray a -> b
foldrPrimArray f end = foldr f end . primArrayToList
foldrPrimArray' f end array = foldl' (\sofar at -> f (indexPrimArray array at) sofar) end [top, top - 1 .. 0]
  where top = sizeofPrimArray array - 1

foldlPrimArray, foldlPrimArray' :: Prim a => (b -> a -> b) -> b -> PrimArray a -> b
foldlPrimArray f start = foldl f start . primArrayToList
foldlPrimArray' f start = foldl' f start . primArrayToList

foldlPrimArrayM' :: (Prim a, Monad m) => (b -> a -> m b) -> b -> PrimArray a -> m b
foldlPrimArrayM' f !start = foldM (\sofar element -> id <$!> f sofar element) start . primArrayToList

traversePrimArray_ :: (Applicative f, Prim a) => (a -> f b) -> PrimArray a -> f ()
traversePrimArray_ f = traverse_ f . primArrayToList

itraversePrimArray_ :: (Applicative f, Prim a) => (Int -> a -> f b) -> PrimArray a -> f ()
itraversePrimArray_ f array = for_ [0 .. sizeofPrimArray array - 1] (visiting f array)

visiting :: Prim a => (Int -> a -> b) -> PrimArray a -> Int -> b
{-# INLINE visiting #-}
visiting f array at = f at $! indexPrimArray array at

kept :: Functor f => (a -> f Bool) -> a -> f (Maybe a)
{-# INLINE kept #-}
kept test element = (\passes -> if passes then Just element else Nothing) <$> test element

mapPrimArray :: (Prim a, Prim b) => (a -> b) -> PrimArray a -> PrimArray b
mapPrimArray f = imapPrimArray (const f)

imapPrimArray :: (Prim a, Prim b) => (Int -> a -> b) -> PrimArray a -> PrimArray b
imapPrimArray f array = generatePrimArray (sizeofPrimArray array) (visiting f array)

generatePrimArray :: Prim a => Int -> (Int -> a) -> PrimArray a
generatePrimArray count f = runST (generatePrimArrayP count (pure . f))

replicatePrimArray :: Prim a => Int -> a -> PrimArray a
replicatePrimArray count element = runPrimArray $ do
  array <- newPrimArray count
  array <$ setPrimArray array 0 count element

filterPrimArray :: Prim a => (a -> Bool) -> PrimArray a -> PrimArray a
filterPrimArray test array = runST (filterPrimArrayP (pure . test) array)

mapMaybePrimArray :: (Prim a, Prim b) => (a -> Maybe b) -> PrimArray a -> PrimArray b
mapMaybePrimArray f array = runST (mapMaybePrimArrayP (pure . f) array)

-- * With any effects, by way of a list

traversePrimArray :: (Applicative f, Prim a, Prim b) => (a -> f b) -> PrimArray a -> f (PrimArray b)
traversePrimArray f = itraversePrimArray (const f)

itraversePrimArray :: (Applicative f, Prim a, Prim b) => (Int -> a -> f b) -> PrimArray a -> f (PrimArray b)
itraversePrimArray f array = generatePrimArrayA (sizeofPrimArray array) (visiting f array)

generatePrimArrayA :: (Applicative f, Prim a) => Int -> (Int -> f a) -> f (PrimArray a)
generatePrimArrayA count f = primArrayFromListN count <$> traverse f [0 .. count - 1]

replicatePrimArrayA :: (Applicative f, Prim a) => Int -> f a -> f (PrimArray a)
replicatePrimArrayA count = generatePrimArrayA count . const

filterPrimArrayA :: (Applicative f, Prim a) => (a -> f Bool) -> PrimArray a -> f (PrimArray a)
filterPrimArrayA test = mapMaybePrimArrayA (kept test)

mapMaybePrimArrayA :: (Applicative f, Prim a, Prim b) => (a -> f (Maybe b)) -> PrimArray a -> f (PrimArray b)
mapMaybePrimArrayA f array = primArrayFromList . catMaybes <$> traverse f (primArrayToList array)

-- * With effects, writing each result as it comes

traversePrimArrayP :: (PrimMonad m, Prim a, Prim b) => (a -> m b) -> PrimArray a -> m (PrimArray b)
traversePrimArrayP f = itraversePrimArrayP (const f)

itraversePrimArrayP :: (Prim a, Prim b, PrimMonad m) => (Int -> a -> m b) -> PrimArray a -> m (PrimArray b)
itraversePrimArrayP f array = generatePrimArrayP (sizeofPrimArray array) (visiting f array)

generatePrimArrayP :: (PrimMonad m, Prim a) => Int -> (Int -> m a) -> m (PrimArray a)
generatePrimArrayP count f = do
  results <- newPrimArray count
  for_ [0 .. count - 1] $ \at -> f at >>= writePrimArray results at
  unsafeFreezePrimArray results

replicatePrimArrayP :: (PrimMonad m, Prim a) => Int -> m a -> m (PrimArray a)
replicatePrimArrayP count = generatePrimArrayP count . const

filterPrimArrayP :: (PrimMonad m, Prim a) => (a -> m Bool) -> PrimArray a -> m (PrimArray a)
filterPrimArrayP test = mapMaybePrimArrayP (kept test)

mapMaybePrimArrayP :: (PrimMonad m, Prim a, Prim b) => (a -> m (Maybe b)) -> PrimArray a -> m (PrimArray b)
mapMaybePrimArrayP f array = do
  results <- newPrimArray (sizeofPrimArray array)
  let keep !at element = f element >>= maybe (pure at) (\result -> (at + 1) <$ writePrimArray results at result)
  foldM keep 0 (primArrayToList array) >>= freezePrimArray results 0

instance Prim a => Listed.IsList (PrimArray a) where
  type Item (PrimArray a) = a
  fromList = primArrayFromList
  fromListN = primArrayFromListN
  toList = primArrayToList
