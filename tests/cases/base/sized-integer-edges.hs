-- Every sized type wraps, divides, shifts and converts as in GHC.
import Data.Bits
import Data.Int
import Data.Word

exercise :: (Integral a, FiniteBits a, Bounded a, Show a) => a -> IO ()
exercise witness = do
  let edges = [minBound, minBound + 1, fromInteger (-3), 0, 5, maxBound `div` 2 + 1, maxBound] `asTypeOf` [witness]
  print (edges, map toInteger edges, map (\x -> fromIntegral x :: Int) edges)
  print [(negate x, abs x, signum x, x * x, complement x) | x <- edges]
  print [(x `divMod` y, x `quotRem` y, compare x y) | x <- edges, y <- [7, fromInteger (-2)]]
  print [[shiftL x n, shiftR x n, rotate x n, rotateR x n] | x <- take 3 edges, n <- [1, 9, 64]]
  print [(popCount x, countLeadingZeros x, countTrailingZeros x, testBit x 7) | x <- edges]
  print ([maxBound - 1 ..] ++ [minBound + 2, minBound + 1 ..] `asTypeOf` edges)
  print (map toIntegralSized edges :: [Maybe Int8], map toIntegralSized edges :: [Maybe Word])

main :: IO ()
main = do
  exercise (0 :: Int8) >> exercise (0 :: Int16) >> exercise (0 :: Int32) >> exercise (0 :: Int64) >> exercise (0 :: Int)
  exercise (0 :: Word8) >> exercise (0 :: Word16) >> exercise (0 :: Word32) >> exercise (0 :: Word64) >> exercise (0 :: Word)
  print (byteSwap16 0x1234, byteSwap32 0x12345678, byteSwap64 1, bitReverse8 6)
  print [(shift n 70, shiftR n 1, popCount n, testBit n 100, n .&. 255) | n <- [-5, 2 ^ 100 :: Integer]]
