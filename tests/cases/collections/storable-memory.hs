-- Values in memory: each way to allocate, read, write and copy, aligned or not.
import Data.Complex
import Data.Ratio
import qualified Data.Vector.Storable as S
import qualified Data.Vector.Storable.Mutable as SM
import Foreign

main :: IO ()
main = do
  print [sizeOf 'a', sizeOf True, sizeOf (0 :: Int16), sizeOf (0 :: Complex Float), alignment (0 :: Complex Float), sizeOf ()]
  allocaBytes 24 $ \p -> do
    fillBytes p 0xee 24
    pokeByteOff p 1 (-2 :: Int32) >> pokeByteOff p 7 (1.5 :: Double) >> pokeByteOff p 16 True
    peekArray 24 (p :: Ptr Word8) >>= print
    (,,) <$> (peekByteOff p 1 :: IO Int32) <*> (peekByteOff p 7 :: IO Double) <*> (peekByteOff p 3 :: IO Word16) >>= print
    print (alignPtr (p `plusPtr` 3) 8 `minusPtr` p, p == nullPtr, p < p `plusPtr` 1, nullPtr `plusPtr` 255 :: Ptr ())
  p <- newArray0 0 [1 .. 5 :: Int16]
  moveArray (advancePtr p 1) p 3
  q <- reallocArray p 9
  pokeArray0 0 (advancePtr q 5) [7, 8]
  peekArray0 0 q >>= print
  free q
  with (3 % 4 :: Ratio Int) peek >>= print
  withMany with "ab" (mapM peek) >>= print
  maybeWith with (Nothing :: Maybe Float) (maybePeek peek) >>= print
  withArrayLen [1 :+ 2, 3 :+ (4 :: Double)] (\n a -> peekArray (2 * n) (castPtr a :: Ptr Double)) >>= print
  block <- mallocForeignPtrArray 4
  withForeignPtr block (`pokeArray` [1, 2, 3, 4 :: Word32])
  let m = SM.unsafeFromForeignPtr block 1 3 :: SM.IOVector Word32
  SM.write m 0 9
  print (SM.overlaps m (SM.take 1 m), SM.overlaps (SM.take 1 m) (SM.drop 1 m), S.unsafeFromForeignPtr0 block 4)
  SM.grow m 2 >>= S.freeze >>= print . S.scanl1 (+)
