{-# LANGUAGE ViewPatterns #-}

-- | C's functions on memory. Each access is checked, as any other through a pointer is.
module Base.Libc.Memory where

import Base.Addresses (kept)
import Base.Pointer (FunPtr (..))
import Control.Monad (zipWithM_)
import Foreign hiding (void)
import Foreign.C.Types

c'malloc :: CSize -> IO (Ptr ())
c'malloc = mallocBytes . fromIntegral

c'calloc :: CSize -> CSize -> IO (Ptr ())
c'calloc count size = c'malloc (count * size)

c'realloc :: Ptr () -> CSize -> IO (Ptr ())
c'realloc old = reallocBytes old . fromIntegral

c'free :: Ptr () -> IO ()
c'free = free

c'memcpy, c'memmove :: Ptr () -> Ptr () -> CSize -> IO (Ptr ())
c'memcpy target source size = target <$ moveBytes target source (fromIntegral size)
c'memmove = c'memcpy

c'memset :: Ptr () -> CInt -> CSize -> IO (Ptr ())
c'memset start byte size = start <$ fillBytes start (fromIntegral byte) (fromIntegral size)

c'bzero :: Ptr () -> CSize -> IO ()
c'bzero start = fillBytes start 0 . fromIntegral

-- | The difference of the first bytes that differ.
c'memcmp :: Ptr Word8 -> Ptr Word8 -> CSize -> IO CInt
c'memcmp = compareUntil (const False) id

-- | Compares at most so many bytes as a function sees them, and stops after one that passes a test.
compareUntil :: (Word8 -> Bool) -> (Word8 -> Word8) -> Ptr Word8 -> Ptr Word8 -> CSize -> IO CInt
{-# INLINE compareUntil #-}
compareUntil isLast seen one other limit = go 0
  where
    go at | fromIntegral at == limit = pure 0
    go at = do
      x <- seen <$> peekElemOff one at
      y <- seen <$> peekElemOff other at
      if x /= y || isLast x then pure $! fromIntegral x - fromIntegral y else go (at + 1)

c'memchr :: Ptr Word8 -> CInt -> CSize -> IO (Ptr Word8)
c'memchr _ _ 0 = pure nullPtr
c'memchr start wanted size = peek start >>= \byte ->
  if byte == fromIntegral wanted then pure start else c'memchr (start `plusPtr` 1) wanted (size - 1)

type Comparison = Ptr () -> Ptr () -> IO CInt

comparison :: FunPtr Comparison -> IO Comparison
comparison (FunPtr pointer) = kept "function pointer" pointer

-- | Sorts so many elements of a size. It merges, as the GNU library does, so equal elements keep their order.
c'qsort :: Ptr () -> CSize -> CSize -> FunPtr Comparison -> IO ()
c'qsort start (fromIntegral -> count) (fromIntegral -> size) order = allocaBytes (count * size) $ \copy -> do
  copyBytes copy start (count * size)
  sorted <- comparison order >>= \compared -> sortWith compared (elements copy)
  zipWithM_ (\target source -> copyBytes target source size) (elements start) sorted
  where elements first = [first `plusPtr` (at * size) | at <- [0 .. count - 1]]

sortWith :: Comparison -> [Ptr ()] -> IO [Ptr ()]
sortWith compared places = case splitAt (length places `quot` 2) places of
  ([], few) -> pure few
  (front, back) -> sortWith compared front >>= \xs -> sortWith compared back >>= merge [] xs
  where
    merge done (x : xs) (y : ys) =
      compared x y >>= \sign -> if sign <= 0 then merge (x : done) xs (y : ys) else merge (y : done) (x : xs) ys
    merge done xs ys = pure (reverse done ++ xs ++ ys)

-- | Finds a key among so many sorted elements of a size.
c'bsearch :: Ptr () -> Ptr () -> CSize -> CSize -> FunPtr Comparison -> IO (Ptr ())
c'bsearch _ _ 0 _ _ = pure nullPtr
c'bsearch key start count size order = comparison order >>= \compared -> compared key middle >>= \sign ->
  case compare sign 0 of
    LT -> c'bsearch key start half size order
    EQ -> pure middle
    GT -> c'bsearch key (middle `plusPtr` fromIntegral size) (count - half - 1) size order
  where
    half = count `quot` 2
    middle = start `plusPtr` fromIntegral (half * size)
