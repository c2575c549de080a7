-- foreign import of C's functions: at several types each, by address, and with callbacks.
{-# LANGUAGE CApiFFI, MagicHash, UnliftedFFITypes #-}
import Control.Monad
import Data.Primitive.ByteArray
import Foreign
import Foreign.C
import GHC.Exts

newtype Radians = Radians Double

foreign import ccall "math.h cos" cosine :: Radians -> Double
foreign import ccall "static math.h cos" cosineIO :: CDouble -> IO CDouble
foreign import ccall unsafe "cos" cosine# :: Double# -> Double#
foreign import ccall "sqrtf" root :: CFloat -> Float
foreign import ccall cbrt :: Double -> Double
foreign import ccall log2 :: Double -> Double
foreign import ccall log10 :: Double -> Double
foreign import ccall erfc :: Double -> Double
foreign import ccall tgamma :: Double -> Double
foreign import ccall lgamma :: Double -> Double
foreign import ccall "round" away :: Double -> Double
foreign import ccall trunc :: Double -> Double
foreign import ccall ceil :: Double -> Double
foreign import ccall hypot :: Double -> Double -> Double
foreign import ccall fmod :: Double -> Double -> Double
foreign import ccall remainder :: Double -> Double -> Double
foreign import ccall nextafter :: Double -> Double -> Double
foreign import ccall fma :: Double -> Double -> Double -> Double
foreign import ccall ldexp :: Double -> CInt -> Double
foreign import ccall frexp :: Double -> Ptr CInt -> IO Double
foreign import ccall "abs" magnitude :: CInt -> CInt
foreign import ccall "toupper" upper :: Char -> Char
foreign import ccall isalpha :: CInt -> CInt
foreign import ccall ispunct :: CInt -> CInt
foreign import ccall htons :: Word16 -> Word16
foreign import capi "math.h value M_PI" mPi :: Double
foreign import capi "limits.h value INT_MAX" intMax :: CInt
foreign import capi "string.h strcmp" strcmp :: CString -> CString -> IO CInt
foreign import ccall strcasecmp :: CString -> CString -> IO CInt
foreign import ccall strcat :: CString -> CString -> IO CString
foreign import ccall strncpy :: CString -> CString -> CSize -> IO ()
foreign import ccall strrchr :: CString -> CInt -> IO CString
foreign import ccall strstr :: CString -> CString -> IO CString
foreign import ccall strspn :: CString -> CString -> IO CSize
foreign import ccall strtol :: CString -> Ptr CString -> CInt -> IO CLong
foreign import ccall strtod :: CString -> Ptr CString -> IO Double
foreign import ccall unsafe "memset" fill :: MutableByteArray# RealWorld -> CInt -> CSize -> IO ()
foreign import ccall "calloc" cleared :: CSize -> CSize -> IO (Ptr a)
foreign import ccall "&free" freeing :: FunPtr (Ptr a -> IO ())
foreign import ccall "math.h &exp" exponential :: FunPtr (Double -> Double)
foreign import ccall "dynamic" applied :: FunPtr (Double -> Double) -> Double -> Double
foreign import ccall "wrapper" ordering :: Order -> IO (FunPtr Order)
foreign import ccall qsort :: Ptr CInt -> CSize -> CSize -> FunPtr Order -> IO ()
foreign import ccall bsearch :: Ptr CInt -> Ptr CInt -> CSize -> CSize -> FunPtr Order -> IO (Ptr CInt)
foreign import ccall srand :: CUInt -> IO ()
foreign import ccall rand :: IO CInt

type Order = Ptr CInt -> Ptr CInt -> IO CInt

scanned :: (CString -> Ptr CString -> IO a) -> String -> IO (a, String)
scanned scan text = withCString text $ \start -> alloca $ \end -> (,) <$> scan start end <*> (peek end >>= peekCString)

main :: IO ()
main = do
  cosineIO 1 >>= \x -> print (cosine (Radians 1), x, D# (cosine# 1.0##), root 2, applied exponential 1, mPi, intMax)
  print [round (f x * 1e12) | f <- [cbrt, log2, log10, erfc, tgamma, lgamma], x <- [0.5, 3]]
  print [f x | f <- [away, trunc, ceil], x <- [-2.5, -0.3, 0.49999999999999994, 1.5]]
  print ([f 7 (-2) | f <- [hypot, fmod, remainder, nextafter]], fma 0.1 10 (-1), ldexp 3 (-2))
  alloca (\power -> (,) <$> frexp 24 power <*> peek power) >>= print
  print (magnitude (-3), map upper "aZ1", map ((/= 0) . isalpha) [65, 49, -1], ispunct 36 /= 0, htons 1)
  withCString "a b a" $ \one -> withCString "A b" $ \other -> do
    mapM (\f -> signum <$> f one other) [strcmp, strcasecmp, flip strcmp] >>= print
    buffer <- cleared 16 1 >>= newForeignPtr freeing
    withForeignPtr buffer $ \p -> strncpy p one 2 >> strcat p other >>= peekCString >>= print
    mapM (fmap (`minusPtr` one)) [strrchr one 97, strrchr one 0, strstr one (other `plusPtr` 1)] >>= print
    (,) . (== nullPtr) <$> strstr one other <*> strspn one (other `plusPtr` 1) >>= print
  forM_ [(" -42x", 10), ("0x1F", 0), ("017", 0), ("zz", 36), ("0x", 16), ("+", 10), (replicate 30 '9', 10)] $
    \(text, base) -> scanned (\s e -> strtol s e base) text >>= print
  mapM (scanned strtod) ["1.5e3x", "-.25", "2e", "e", "1e999", "7."] >>= print
  array@(MutableByteArray bytes) <- newByteArray 3
  fill bytes 7 3 >> unsafeFreezeByteArray array >>= print
  order <- ordering (\a b -> (-) <$> peek a <*> peek b)
  withArray [5, 3, 9, 1, 7] $ \p -> do
    qsort p 5 4 order >> peekArray 5 p >>= print
    forM [7, 4] (\key -> with key (\k -> bsearch k p 5 4 order) >>= maybePeek peek) >>= print
  freeHaskellFunPtr order
  forM_ [1, 42, 4000000000] $ \seed -> srand seed >> replicateM 3 rand >>= print
