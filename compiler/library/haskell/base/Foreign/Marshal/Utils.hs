-- | Small tools for values in memory.
module Foreign.Marshal.Utils where

import Base.Pointer
import Control.Monad (when)
import Data.Word (Word8)
import Foreign.Marshal.Alloc
import Foreign.Ptr
import Foreign.Storable

-- | A value in new memory.
new :: Storable a => a -> IO (Ptr a)
new value = malloc >>= \pointer -> pointer <$ poke pointer value

-- | 'new', during an action.
with :: Storable a => a -> (Ptr a -> IO b) -> IO b
with value use = alloca (\pointer -> poke pointer value >> use pointer)

-- | Passes each value through a function like 'with'.
withMany :: (a -> (b -> res) -> res) -> [a] -> ([b] -> res) -> res
withMany withOne = foldr (\value others use -> withOne value (\first -> others (use . (first :)))) ($ [])

-- | 1 for 'True', and 0 for 'False'.
fromBool :: Num a => Bool -> a
fromBool truth = if truth then 1 else 0

-- | Whether a number is not 0.
toBool :: (Eq a, Num a) => a -> Bool
toBool = (/= 0)

-- | Lets 'nullPtr' stand for 'Nothing' in a function like 'new'.
maybeNew :: (a -> IO (Ptr b)) -> Maybe a -> IO (Ptr b)
maybeNew = maybe (pure nullPtr)

-- | The same for a function like 'with'.
maybeWith :: (a -> (Ptr b -> IO c) -> IO c) -> Maybe a -> (Ptr b -> IO c) -> IO c
maybeWith = maybe ($ nullPtr)

-- | The same for a function like 'peek'.
maybePeek :: (Ptr a -> IO b) -> Ptr a -> IO (Maybe b)
maybePeek peekOne pointer = if pointer == nullPtr then pure Nothing else Just <$> peekOne pointer

-- | Copies to a place from another this many bytes, which may overlap.
copyBytes, moveBytes :: Ptr a -> Ptr a -> Int -> IO ()
copyBytes = moveMemory
moveBytes = moveMemory

-- | Writes a byte this many times.
fillBytes :: Ptr a -> Word8 -> Int -> IO ()
fillBytes pointer byte count = when (count > 0) (pokeByteOff pointer 0 byte >> double 1)
  where
    double filled = when (filled < count) $ do
      moveMemory (pointer `plusPtr` filled) pointer (min filled (count - filled))
      double (2 * filled)
