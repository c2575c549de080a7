-- Each type of unboxed element, and the conversions between boxed, unboxed, mutable and immutable arrays.
{-# LANGUAGE FlexibleContexts #-}
import Control.Monad.ST
import Data.Array.Base (numElements, unsafeAt, unsafeRead, unsafeWrite)
import Data.Array.IO
import Data.Array.ST
import Data.Array.Unboxed
import Data.Array.Unsafe
import Data.Int
import Data.Word

roundTrip :: (IArray UArray e, MArray IOUArray e IO, Show e) => e -> e -> IO ()
roundTrip low high = do
  cells <- newArray (1, 5) low
  writeArray (unboxed cells) 4 high
  frozen <- freeze cells
  writeArray cells 1 high
  changed <- getElems cells
  print (elems (immutable frozen), changed)
  where
    unboxed :: IOUArray Int e -> IOUArray Int e
    unboxed = id
    immutable :: UArray Int e -> UArray Int e
    immutable = id

bitsOf :: Double -> Word64
bitsOf x = runST (cell >>= castSTUArray >>= (`readArray` 0))
  where
    cell :: ST s (STUArray s Int Double)
    cell = newArray (0, 0) x

main :: IO ()
main = do
  roundTrip False True
  roundTrip 'a' '\1114111'
  roundTrip minBound (maxBound :: Int)
  roundTrip minBound (maxBound :: Int8)
  roundTrip minBound (maxBound :: Int16)
  roundTrip minBound (maxBound :: Int32)
  roundTrip minBound (maxBound :: Int64)
  roundTrip 1 (maxBound :: Word)
  roundTrip 1 (maxBound :: Word8)
  roundTrip 1 (maxBound :: Word16)
  roundTrip 1 (maxBound :: Word32)
  roundTrip 1 (maxBound :: Word64)
  roundTrip (-0.1) (1 / 0 :: Float)
  roundTrip (-0) (1.0e-300 :: Double)
  print (bitsOf 1.5)
  let packed = listArray ((0, 'a'), (1, 'b')) [1 ..] :: UArray (Int, Char) Int
  boxed <- thaw packed :: IO (IOArray (Int, Char) Int)
  unsafeRead boxed 3 >>= unsafeWrite boxed 0
  doubled <- mapArray (* 2) boxed
  row <- mapIndices ('a', 'b') ((,) 1) doubled
  getAssocs row >>= print
  lazy <- unsafeFreeze doubled :: IO (Array (Int, Char) Int)
  again <- freeze boxed :: IO (UArray (Int, Char) Int)
  print (lazy, again, packed, boxed == boxed, boxed == doubled)
  print (numElements packed, unsafeAt packed 2, compare packed again, read (show packed) == packed)
  print (amap even packed, accum (-) packed [((1, 'a'), 9)], ixmap (0, 1 :: Int) (\i -> (i, 'b')) packed)
  print (Just (listArray (1, 0) [] :: UArray Int Int), sum lazy, foldl (flip (:)) [] lazy, traverse Just lazy)
