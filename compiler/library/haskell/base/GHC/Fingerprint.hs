-- | MD5 hashes, as RFC 1321 defines them.
module GHC.Fingerprint
  ( Fingerprint (..), fingerprint0, fingerprintData, fingerprintString, fingerprintFingerprints, getFileHash
  ) where

import Base.Bytes (resize)
import Base.Pointer (copyOut)
import Base.Primitive
import Base.Types (Bytes)
import Data.Char (ord)
import Data.List (foldl')
import Foreign
import GHC.Fingerprint.Type
import System.IO

-- Its bytes in order, so each half is big-endian.
instance Storable Fingerprint where
  sizeOf _ = 16
  alignment _ = 8
  peek place = Fingerprint <$> half 0 <*> half 8
    where half offset = byteSwap64 <$> peekByteOff place offset
  poke place (Fingerprint high low) = pokeArray (castPtr place) (map byteSwap64 [high, low])

fingerprint0 :: Fingerprint
fingerprint0 = Fingerprint 0 0

-- | The hash of so many bytes of memory.
fingerprintData :: Ptr Word8 -> Int -> IO Fingerprint
fingerprintData start size = copyOut start size >>= padded >>= \message -> pure $! digest message

-- | The hash of a string, in big-endian UTF-32.
fingerprintString :: String -> Fingerprint
fingerprintString = ofArray . map (byteSwap32 . fromIntegral . ord)

fingerprintFingerprints :: [Fingerprint] -> Fingerprint
fingerprintFingerprints = ofArray

ofArray :: forall a. Storable a => [a] -> Fingerprint
ofArray elements = unsafePerformIO $ withArrayLen elements $ \count start ->
  fingerprintData (castPtr start) (count * sizeOf (undefined :: a))

-- | The hash of a file's contents.
getFileHash :: FilePath -> IO Fingerprint
getFileHash path = withBinaryFile path ReadMode $ \handle -> do
  size <- fromInteger <$> hFileSize handle
  allocaBytes size (\start -> hGetBuf handle start size >>= fingerprintData start)

-- | A message in whole blocks of 64 bytes: a set bit follows it, and its length in bits ends the last block.
padded :: Bytes -> IO Bytes
padded message = do
  let size = bytesLength message
      total = (size + 72) .&. complement 63
  blocks <- resize total size message
  bytesWrite8 blocks size 0x80
  blocks <$ bytesWrite64 blocks (total `quot` 8 - 1) (8 * size)

data Registers = Registers !Word32 !Word32 !Word32 !Word32

digest :: Bytes -> Fingerprint
digest blocks = case foldl' absorb initial [0, 16 .. bytesLength blocks `quot` 4 - 1] of
  Registers a b c d -> Fingerprint (joined a b) (joined c d)
  where
    initial = Registers 0x67452301 0xefcdab89 0x98badcfe 0x10325476
    joined first second = byteSwap64 (fromIntegral second `shiftL` 32 .|. fromIntegral first)
    absorb before@(Registers a b c d) start = case foldl' (mix start) before schedule of
      Registers w x y z -> Registers (a + w) (b + x) (c + y) (d + z)
    mix start (Registers a b c d) (pass, position, constant, rotation) =
      Registers d (b + rotateL (a + mixed + constant + word) rotation) b c
      where
        word = fromIntegral (bytesIndex32 blocks (start + position))
        mixed = case pass :: Int of
          0 -> b .&. c .|. complement b .&. d
          1 -> b .&. d .|. c .&. complement d
          2 -> b `xor` c `xor` d
          _ -> c `xor` (b .|. complement d)

-- | For each of the 64 steps: its pass, the word of the block that it takes, its constant and its rotation.
schedule :: [(Int, Int, Word32, Int)]
schedule =
  [ (pass, (first + stride * step) .&. 15, constant (16 * pass + step), by)
  | (pass, first, stride, rotations) <-
      [(0, 0, 1, [7, 12, 17, 22]), (1, 1, 5, [5, 9, 14, 20]), (2, 5, 3, [4, 11, 16, 23]), (3, 0, 7, [6, 10, 15, 21])]
  , (step, by) <- zip [0 .. 15] (cycle rotations)
  ]
  where constant number = floor (abs (sin (fromIntegral (number + 1))) * 2 ** 32 :: Double)
