-- | Values side by side in memory. A name that ends in @0@ is for an array with a marker after its last element.
module Foreign.Marshal.Array where

import Base.Pointer
import Control.Monad (foldM, zipWithM_)
import Foreign.Marshal.Alloc
import Foreign.Ptr
import Foreign.Storable

-- | Memory for this many elements.
mallocArray, mallocArray0, callocArray, callocArray0 :: forall a. Storable a => Int -> IO (Ptr a)
mallocArray count = allocate (count * sizeOf (undefined :: a))
mallocArray0 count = mallocArray (count + 1)
callocArray = mallocArray
callocArray0 = mallocArray0

-- | Memory for this many elements, during an action.
allocaArray, allocaArray0 :: forall a b. Storable a => Int -> (Ptr a -> IO b) -> IO b
allocaArray count = allocaBytes (count * sizeOf (undefined :: a))
allocaArray0 count = allocaArray (count + 1)

-- | Memory for another number of elements, which starts with the same ones.
reallocArray, reallocArray0 :: Storable a => Ptr a -> Int -> IO (Ptr a)
reallocArray array count = reallocBytes array (advancePtr array count `minusPtr` array)
reallocArray0 array count = reallocArray array (count + 1)

-- | Reads this many elements.
peekArray :: Storable a => Int -> Ptr a -> IO [a]
peekArray count array
  | count <= 0 = pure []
  | otherwise = foldM (\later at -> (: later) <$> peekElemOff array at) [] [count - 1, count - 2 .. 0]

-- | Reads the elements before a marker.
peekArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO [a]
peekArray0 marker array = lengthArray0 marker array >>= (`peekArray` array)

-- | The number of elements before a marker.
lengthArray0 :: (Storable a, Eq a) => a -> Ptr a -> IO Int
lengthArray0 marker array = go 0
  where go !at = peekElemOff array at >>= \element -> if element == marker then pure at else go (at + 1)

-- | Writes elements.
pokeArray :: Storable a => Ptr a -> [a] -> IO ()
pokeArray array = zipWithM_ (pokeElemOff array) [0 ..]

-- | Writes elements, and then a marker.
pokeArray0 :: Storable a => a -> Ptr a -> [a] -> IO ()
pokeArray0 marker array elements = pokeArray array (elements ++ [marker])

-- | A new array of these elements.
newArray :: Storable a => [a] -> IO (Ptr a)
newArray elements = mallocArray (length elements) >>= \array -> array <$ pokeArray array elements

-- | A new array of these elements and a marker.
newArray0 :: Storable a => a -> [a] -> IO (Ptr a)
newArray0 marker elements = newArray (elements ++ [marker])

-- | 'newArray', during an action.
withArray :: Storable a => [a] -> (Ptr a -> IO b) -> IO b
withArray elements use = allocaArray (length elements) (\array -> pokeArray array elements >> use array)

-- | 'newArray0', during an action.
withArray0 :: Storable a => a -> [a] -> (Ptr a -> IO b) -> IO b
withArray0 marker elements = withArray (elements ++ [marker])

-- | 'withArray', whose action is also given the length.
withArrayLen :: Storable a => [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen elements use = withArray elements (use (length elements))

-- | 'withArray0', whose action is also given the length.
withArrayLen0 :: Storable a => a -> [a] -> (Int -> Ptr a -> IO b) -> IO b
withArrayLen0 marker elements use = withArray0 marker elements (use (length elements))

-- | Copies to an array from another this many elements, which may overlap.
copyArray, moveArray :: Storable a => Ptr a -> Ptr a -> Int -> IO ()
copyArray = moveArray
moveArray target source count = moveMemory target source (advancePtr source count `minusPtr` source)

-- | The place this many elements further on.
advancePtr :: forall a. Storable a => Ptr a -> Int -> Ptr a
advancePtr array count = array `plusPtr` (count * sizeOf (undefined :: a))
