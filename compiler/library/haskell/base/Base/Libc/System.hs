-- | C's functions for the standard streams, the clocks, the end of the program, and random numbers.
module Base.Libc.System where

import Base.Errno (describeErrno, writeErrno)
import Base.Primitive
import Control.Monad (unless)
import Data.IORef
import Foreign
import Foreign.C
import System.Environment (lookupEnv)
import System.IO

-- | They share the buffers of Haskell's handles.
c'puts :: CString -> IO CInt
c'puts text = lengthArray0 0 text >>= \size -> fromIntegral (size + 1) <$ hPutBuf stdout text size <* c'putchar 10

c'putchar :: CInt -> IO CInt
c'putchar code = code .&. 0xff <$ with (fromIntegral code :: Word8) (\byte -> hPutBuf stdout byte 1)

c'getchar :: IO CInt
c'getchar = alloca $ \byte -> hGetBuf stdin byte 1 >>= \count ->
  if count == 0 then pure (-1) else fromIntegral @Word8 <$> peek byte

c'isatty :: CInt -> IO Bool
c'isatty descriptor = maybe (pure False) hIsTerminalDevice (lookup descriptor (zip [0 ..] [stdin, stdout, stderr]))

c'exit :: CInt -> IO ()
c'exit status = programExit (fromIntegral status .&. 0xff)

c'getenv :: CString -> IO CString
c'getenv name = peekCString name >>= lookupEnv >>= maybeNew newCString

c'strerror :: CInt -> IO CString
c'strerror = newCString . describeErrno . fromIntegral

-- * Clocks

c'time :: Ptr CTime -> IO CTime
c'time place = do
  now <- fromIntegral . (`div` 1_000_000_000) <$> systemRealTime
  now <$ unless (place == nullPtr) (poke place now)

-- | The processor's time, in microseconds.
c'clock :: IO CClock
c'clock = fromIntegral . (`div` 1000) <$> systemCpuTime

-- | Writes the seconds and the nanoseconds of the clock that Linux has under a number, or of its resolution.
c'clock_gettime, c'clock_getres :: CInt -> Ptr CLong -> IO CInt
c'clock_gettime = withClock id
c'clock_getres = withClock (1 <$)

withClock :: (IO Int -> IO Int) -> CInt -> Ptr CLong -> IO CInt
withClock reading number place
  | number `elem` [0, 5] = note systemRealTime
  | number `elem` [2, 3] = note systemCpuTime
  | number `elem` [1, 4, 6, 7] = note systemWallTime
  | otherwise = (-1) <$ writeErrno 22
  where
    note clock = reading clock >>= \now ->
      0 <$ pokeArray place (map fromIntegral [now `div` 1_000_000_000, now `mod` 1_000_000_000])

-- * Random numbers, those of the GNU library: each word is the sum of the 3rd and the 31st before it

-- | The words that are to come.
upcoming :: IORef [Word32]
{-# NOINLINE upcoming #-}
upcoming = unsafePerformIO (newIORef (wordsFrom 1))

wordsFrom :: CUInt -> [Word32]
wordsFrom seed = drop 344 everything
  where
    first = fromIntegral (fromIntegral (max 1 seed) :: Int32) :: Int
    initial = map fromIntegral (take 31 (iterate (\word -> 16807 * word `mod` 2147483647) first))
    everything = initial ++ take 3 initial ++ zipWith (+) (drop 3 everything) (drop 31 everything)

c'srand, c'srandom :: CUInt -> IO ()
c'srand = writeIORef upcoming . wordsFrom
c'srandom = c'srand

c'rand, c'random :: IO CInt
c'rand = atomicModifyIORef' upcoming (\later -> (tail later, fromIntegral (head later `shiftR` 1)))
c'random = c'rand

c'RAND_MAX, c'EXIT_SUCCESS, c'EXIT_FAILURE, c'EOF :: CInt
c'RAND_MAX = maxBound
c'EXIT_SUCCESS = 0
c'EXIT_FAILURE = 1
c'EOF = -1
