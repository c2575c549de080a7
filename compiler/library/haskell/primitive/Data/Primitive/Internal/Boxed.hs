-- | Arrays of lazy elements, indexed from 0.
module Data.Primitive.Internal.Boxed where

import Base.Primitive
import Control.Monad
import Control.Monad.Primitive
import Control.Monad.ST

-- | An immutable array.
newtype Array a = Array (Slots a)

-- | A mutable array of the thread @s@.
newtype MutableArray s a = MutableArray (Slots a)

instance Eq (MutableArray s a) where (==) = sameMutableArray

-- | A value that can be taken out without being evaluated.
data Box a = Box { unBox :: a }

instance Functor Box where fmap f (Box x) = Box (f x)
instance Applicative Box where { pure = Box; Box f <*> Box x = Box (f x) }
instance Monad Box where Box x >>= f = f x

-- | A new array of this many copies of an element.
newArray :: PrimMonad m => Int -> a -> m (MutableArray (PrimState m) a)
newArray count element = unsafeIOToPrim (MutableArray <$> arrayNew count element)

-- | The element at an index.
readArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> m a
readArray (MutableArray slots) at = unsafeIOToPrim (arrayRead slots at)

-- | Replaces the element at an index.
writeArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> a -> m ()
writeArray (MutableArray slots) at element = unsafeIOToPrim (arrayWrite slots at element)

-- | The element at an index.
indexArray :: Array a -> Int -> a
indexArray (Array slots) at = arrayIndex slots at

-- | Takes an element out without evaluating it, so that it does not keep the array alive.
indexArrayM :: Monad m => Array a -> Int -> m a
{-# INLINE indexArrayM #-}
indexArrayM (Array slots) at = case unsafePerformIO (Box <$> arrayRead slots at) of Box element -> pure element

-- | The number of elements.
sizeofArray :: Array a -> Int
sizeofArray (Array slots) = arrayLength slots

-- | The number of elements.
sizeofMutableArray :: MutableArray s a -> Int
sizeofMutableArray (MutableArray slots) = arrayLength slots

-- | Whether two arrays are one and the same.
sameMutableArray :: MutableArray s a -> MutableArray s a -> Bool
sameMutableArray (MutableArray one) (MutableArray other) = valueSame one other

-- | The same array, which must not be changed again.
unsafeFreezeArray :: PrimMonad m => MutableArray (PrimState m) a -> m (Array a)
unsafeFreezeArray (MutableArray slots) = pure (Array slots)

-- | The same array, whose immutable form must not be used again.
unsafeThawArray :: PrimMonad m => Array a -> m (MutableArray (PrimState m) a)
unsafeThawArray (Array slots) = pure (MutableArray slots)

-- | Copies to an array and index, from an array and index, this many elements.
copyArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> Array a -> Int -> Int -> m ()
copyArray (MutableArray target) to (Array source) from count = unsafeIOToPrim (arrayCopy source from target to count)

-- | 'copyArray' from a mutable array. The ranges may overlap.
copyMutableArray
  :: PrimMonad m => MutableArray (PrimState m) a -> Int -> MutableArray (PrimState m) a -> Int -> Int -> m ()
copyMutableArray target to (MutableArray source) = copyArray target to (Array source)

-- | A copy, from an index, of this many elements.
thawArray :: PrimMonad m => Array a -> Int -> Int -> m (MutableArray (PrimState m) a)
thawArray source from count = stToPrim $ do
  copy <- newArray count unwritten
  copy <$ copyArray copy 0 source from count

-- | A copy, from an index, of this many elements.
cloneMutableArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> Int -> m (MutableArray (PrimState m) a)
cloneMutableArray (MutableArray slots) = thawArray (Array slots)

-- | A copy, from an index, of this many elements.
freezeArray :: PrimMonad m => MutableArray (PrimState m) a -> Int -> Int -> m (Array a)
freezeArray source from count = cloneMutableArray source from count >>= unsafeFreezeArray

-- | A copy, from an index, of this many elements.
cloneArray :: Array a -> Int -> Int -> Array a
cloneArray source from count = runArray (thawArray source from count)

-- | The array that a computation makes.
runArray :: (forall s. ST s (MutableArray s a)) -> Array a
runArray make = runST (make >>= unsafeFreezeArray)

-- | An array of this many copies of an element, after a computation has changed it.
createArray :: Int -> a -> (forall s. MutableArray s a -> ST s ()) -> Array a
createArray 0 _ _ = emptyArray
createArray count element change = runArray (newArray count element >>= \array -> array <$ change array)

-- | The array without elements.
emptyArray :: Array a
emptyArray = runArray (newArray 0 unwritten)

-- | The array of a list's elements.
arrayFromList :: [a] -> Array a
arrayFromList elements = arrayFromListN (length elements) elements

-- | The array of a list whose length is known.
arrayFromListN :: Int -> [a] -> Array a
arrayFromListN = fromCounted "Data.Primitive.Array.fromListN"

-- | Applies a function to each element, and evaluates the results.
mapArray' :: (a -> b) -> Array a -> Array b
mapArray' f array = runST (traverseArrayP (\element -> pure $! f element) array)

-- | 'traverse' that writes each result as it comes.
traverseArrayP :: PrimMonad m => (a -> m b) -> Array a -> m (Array b)
traverseArrayP f array = do
  results <- newArray (sizeofArray array) unwritten
  forM_ [0 .. sizeofArray array - 1] $ \at -> indexArrayM array at >>= f >>= writeArray results at
  unsafeFreezeArray results

-- * For the implementation

unwritten :: a
unwritten = error "Data.Primitive.Array: uninitialised element"

-- | 'arrayFromListN' under the name that its errors give.
fromCounted :: String -> Int -> [a] -> Array a
fromCounted name count elements = runArray $ do
  array <- newArray count unwritten
  array <$ writeCounted name (writeArray array) count elements

-- | Writes each element of a list that must have this length.
writeCounted :: String -> (Int -> a -> ST s ()) -> Int -> [a] -> ST s ()
{-# INLINE writeCounted #-}
writeCounted name write count = go 0
  where
    go !at [] = when (at < count) (mismatch "less")
    go at (element : rest) = if at < count then write at element >> go (at + 1) rest else mismatch "greater"
    mismatch relation = error (name ++ ": list length " ++ relation ++ " than specified size")
