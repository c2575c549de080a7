-- A program's own Prim and MArray instances, and the unlifted arrays inside the library's types.
{-# LANGUAGE FlexibleInstances, MagicHash, MultiParamTypeClasses, UnboxedTuples #-}
import Control.Monad.Primitive
import Control.Monad.ST
import Data.Array.Base
import Data.Array.IO (IOUArray)
import Data.Array.ST (runSTUArray)
import Data.ByteString.Internal (ByteString (..), unsafePackAddress)
import Data.ByteString.Short.Internal (ShortByteString (..))
import Data.Coerce
import Data.Primitive hiding (newArray, writeArray)
import Data.Primitive.Ptr
import qualified Data.Vector.Primitive as P
import Data.Word
import Foreign (allocaBytes, castPtr, plusPtr, peek)
import qualified GHC.Arr as Arr
import GHC.Exts
import GHC.ForeignPtr
import GHC.ST (ST (..))

data Point = Point Int Int deriving Show

instance Prim Point where
  sizeOf# _ = 16#
  alignment# _ = 8#
  indexByteArray# a i = Point (indexByteArray# a (2# *# i)) (indexByteArray# a (2# *# i +# 1#))
  readByteArray# a i s = case readByteArray# a (2# *# i) s of
    (# s', x #) -> case readByteArray# a (2# *# i +# 1#) s' of (# s'', y #) -> (# s'', Point x y #)
  writeByteArray# a i (Point x y) s = writeByteArray# a (2# *# i +# 1#) y (writeByteArray# a (2# *# i) x s)
  setByteArray# = defaultSetByteArray#
  indexOffAddr# p i = Point (indexOffAddr# p (2# *# i)) (indexOffAddr# p (2# *# i +# 1#))
  readOffAddr# p i s = case readOffAddr# p (2# *# i) s of
    (# s', x #) -> case readOffAddr# p (2# *# i +# 1#) s' of (# s'', y #) -> (# s'', Point x y #)
  writeOffAddr# p i (Point x y) s = writeOffAddr# p (2# *# i +# 1#) y (writeOffAddr# p (2# *# i) x s)
  setOffAddr# = defaultSetOffAddr#

newtype Metres = Metres Int deriving Show

instance MArray (STUArray s) Metres (ST s) where
  getBounds (STUArray low high _ _) = pure (low, high)
  getNumElements (STUArray _ _ count _) = pure count
  newArray limits (Metres x) = newArray limits x >>= castSTUArray
  newArray_ limits = newArray limits (Metres 0)
  unsafeRead (STUArray _ _ _ a) (I# i) = ST (\s -> case readIntArray# a i s of (# s', x #) -> (# s', Metres (I# x) #))
  unsafeWrite (STUArray _ _ _ a) (I# i) (Metres (I# x)) = ST (\s -> (# writeIntArray# a i x s, () #))

lengths :: ST s (Arr.Array Char Metres)
lengths = do
  table <- newListArray ('a', 'c') (map Metres [1 ..]) :: ST s (STUArray s Char Metres)
  writeArray table 'b' (Metres 20)
  freeze table

main :: IO ()
main = do
  print (P.reverse (P.replicate 2 (Point 1 2) `P.snoc` Point 3 4), sizeOf (Point 0 0), alignment 'a', runST lengths)
  allocaBytes 49 $ \raw -> do
    let p = raw `plusPtr` 1 :: Ptr Point
    setPtr p 3 (Point 5 6) >> writeOffPtr p 1 (Point 7 8)
    copied <- newPrimArray 2
    copyPtrToMutablePrimArray copied 0 (advancePtr p 1) 2
    unsafeFreezePrimArray copied >>= print
    copyPrimArrayToPtr p (primArrayFromList [Point 0 0, Point 9 9]) 1 1
    (,) <$> readOffPtr p 0 <*> (getPrimStorable <$> peek (castPtr p) :: IO Word16) >>= print
  case primArrayFromList [104, 105 :: Word8] of PrimArray bytes -> print (SBS bytes, ByteArray bytes, I# (sizeofByteArray# bytes))
  case arrayFromList "abc" of Array slots -> case indexArray# slots 1# of (# c #) -> print (c, Arr.Array 1 (3 :: Int) 3 slots)
  case indexSmallArray## (smallArrayFromList [undefined, 'x']) 0 of (# _ #) -> putStrLn "lazy"
  case listArray (0, 1 :: Int) [258, 3 :: Word16] of UArray _ _ count bytes -> print (count, W# (indexWord8Array# bytes 1#))
  cell@(MutVar raw) <- newMutVar 'a'
  primitive_ (writeMutVar# raw 'b') >> readMutVar cell >>= print
  pinned@(MutableByteArray bytes) <- newPinnedByteArray 2
  setByteArray pinned 0 2 (33 :: Word8)
  case mutableByteArrayContents pinned of Ptr start -> print (PS (ForeignPtr start (PlainPtr bytes)) 0 2)
  unsafePackAddress "literal"# >>= print
