-- The primops on arrays and addresses.
{-# LANGUAGE MagicHash, UnboxedTuples #-}
import Foreign (Word8, allocaBytes, peekArray)
import GHC.Base
import GHC.Exts
import GHC.Ptr

data Bytes = Bytes ByteArray#

run :: (State# RealWorld -> State# RealWorld) -> IO ()
run effect = IO (\s -> (# effect s, () #))

contents :: ByteArray# -> [Word]
contents array = [W# (indexWord8Array# array i) | I# i <- [0 .. I# (sizeofByteArray# array) - 1]]

filled :: Int -> (MutableByteArray# RealWorld -> State# RealWorld -> State# RealWorld) -> IO Bytes
filled (I# n) fill = IO $ \s -> case newPinnedByteArray# n s of
  (# s, a #) -> case unsafeFreezeByteArray# a (fill a (setByteArray# a 0# n 0# s)) of (# s, b #) -> (# s, Bytes b #)

elements :: Array# a -> [a]
elements array = [case indexArray# array i of (# x #) -> x | I# i <- [0 .. I# (sizeofArray# array) - 1]]

main :: IO ()
main = do
  Bytes a <- filled 16 $ \m s ->
    writeInt8Array# m 0# -1# (writeWord16Array# m 1# 0x1234## (writeWord8ArrayAsInt32# m 5# -2# (setByteArray# m 9# 7# 7# s)))
  print (contents a)
  print (I# (indexInt8Array# a 0#), I# (indexInt16Array# a 0#), I# (indexWord8ArrayAsInt32# a 5#), W# (indexWord8ArrayAsWord64# a 3#))
  print (C# (indexCharArray# a 2#), W# (indexWord32Array# a 3#), W# (indexWord16OffAddr# (plusAddr# (byteArrayContents# a) 1#) 1#))
  Bytes b <- filled 24 $ \m s -> writeDoubleArray# m 0# 1.5## (writeFloatArray# m 2# 0.25# (writeWord8ArrayAsDouble# m 13# -3.0## s))
  print (D# (indexDoubleArray# b 0#), F# (indexFloatArray# b 2#), D# (indexWord8ArrayAsDouble# b 13#))
  Bytes c <- filled 6 $ \m s -> copyMutableByteArray# m 0# m 4# 2# (copyAddrToByteArray# "abc"# m 0# 3# s)
  print (contents c, I# (compareByteArrays# c 0# c 4# 2#), I# (compareByteArrays# c 0# c 1# 2#) < 0)
  Bytes d <- filled 8 $ \m s -> case fetchAddIntArray# m 0# 5# s of
    (# s, _ #) -> case casIntArray# m 0# 5# 9# s of (# s, old #) -> case fetchXorIntArray# m 0# old s of (# s, _ #) -> s
  print (contents d)
  allocaBytes 8 $ \pointer@(Ptr address) -> do
    run (\s -> writeWideCharOffAddr# address 1# '\955'# (copyByteArrayToAddr# c 0# address 4# s))
    peekArray 8 pointer >>= \bytes -> print (bytes :: [Word8], unpackCString# address)
    print (I# (minusAddr# (plusAddr# address 3#) address), isTrue# (eqAddr# address nullAddr#), Ptr nullAddr# == nullPtr)
  print (I# (cstringLength# "four\0more"#), unpackCStringUtf8# "\206\187x"#, unpackNBytes# "\255ab"# 2#, unpackCString# ""#)
  print (unpackFoldrCString# "fold"# (:) "ed", isTrue# (eqAddr# "one"# "two"#))
  IO $ \s -> case newArray# 4# 'a' s of
    (# s, m #) -> case freezeArray# m 1# 2# (writeArray# m 2# 'c' s) of
      (# s, part #) -> case cloneMutableArray# m 0# 4# (copyArray# part 1# m 0# 1# s) of
        (# s, copy #) -> case unsafeFreezeArray# copy (writeArray# m 3# 'z' s) of
          (# s, whole #) -> unIO (print (elements part, elements whole, elements (cloneArray# whole 2# 2#), I# (sameMutableArray# m copy))) s
  IO $ \s -> case newSmallArray# 2# undefined s of
    (# s, m #) -> case resizeSmallMutableArray# m 3# 'n' s of
      (# s, larger #) -> case unsafeFreezeSmallArray# larger s of
        (# s, f #) -> case indexSmallArray# f 0# of (# _ #) -> case indexSmallArray# f 2# of (# x #) -> unIO (print x) s
  IO $ \s -> case newArrayArray# 2# s of
    (# s, m #) -> case readByteArrayArray# m 1# (writeByteArrayArray# m 1# c s) of (# s, x #) -> unIO (print (contents x)) s
