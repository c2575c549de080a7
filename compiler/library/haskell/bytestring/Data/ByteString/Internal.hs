{-# LANGUAGE MagicHash, PatternSynonyms, ViewPatterns #-}

-- | Strings of bytes as memory, and bytes as characters. No access through a pointer can leave the string's array.
module Data.ByteString.Internal
  ( ByteString (PS, BS), StrictByteString, fromForeignPtr, toForeignPtr, fromForeignPtr0, toForeignPtr0
  , nullForeignPtr, plusForeignPtr, mallocByteString, unsafeWithForeignPtr
  , create, createUptoN, createUptoN', createAndTrim, createAndTrim'
  , unsafeCreate, unsafeCreateUptoN, unsafeCreateUptoN', accursedUnutterablePerformIO, inlinePerformIO, checkedAdd
  , c2w, w2c, isSpaceChar8, isSpaceWord8, packBytes, packChars, unpackBytes, unpackChars
  , unsafePackLenBytes, unsafePackLenChars, packUptoLenBytes, packUptoLenChars
  , unpackAppendBytesLazy, unpackAppendBytesStrict, unpackAppendCharsLazy, unpackAppendCharsStrict
  , memchr, memcmp, memcpy, memset, c_strlen, c_free_finalizer, c_count, c_maximum, c_minimum, c_reverse, c_intersperse
  , unsafePackAddress, unsafePackLiteral
  ) where

import Base.ForeignPtr (unsafeWithForeignPtr)
import Base.Pointer
import Base.Primitive (bytesNew, unsafePerformIO)
import Base.Unboxed (Addr#)
import qualified Base.Unboxed as Unboxed
import Control.Exception (evaluate)
import Data.Bifunctor (first)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Char8 as Char8
import Data.ByteString.Internal.Byte
import Data.ByteString.Internal.Slice (ByteString (..), comparePrefix, fromBytes)
import Foreign hiding (void)
import Foreign.C

type StrictByteString = ByteString

-- | A string by its memory, an offset and a length.
pattern PS :: ForeignPtr Word8 -> Int -> Int -> ByteString
pattern PS memory offset size <- (toForeignPtr -> (memory, offset, size))
  where PS memory offset size = fromForeignPtr memory offset size
{-# COMPLETE PS #-}

-- | A string by its first byte and a length.
pattern BS :: ForeignPtr Word8 -> Int -> ByteString
pattern BS memory size <- (toForeignPtr0 -> (memory, size))
  where BS memory size = fromForeignPtr0 memory size
{-# COMPLETE BS #-}

fromForeignPtr :: ForeignPtr Word8 -> Int -> Int -> ByteString
{-# INLINE fromForeignPtr #-}
fromForeignPtr (ForeignPtr (Ptr bytes _ base)) offset size = Slice bytes (base + offset) (base + offset + size)

toForeignPtr :: ByteString -> (ForeignPtr Word8, Int, Int)
{-# INLINE toForeignPtr #-}
toForeignPtr (Slice bytes start end) =
  let { !memory = ForeignPtr (pointerInto bytes 0); !size = end - start } in (memory, start, size)

fromForeignPtr0 :: ForeignPtr Word8 -> Int -> ByteString
fromForeignPtr0 memory = fromForeignPtr memory 0

toForeignPtr0 :: ByteString -> (ForeignPtr Word8, Int)
{-# INLINE toForeignPtr0 #-}
toForeignPtr0 (Slice bytes start end) =
  let { !memory = ForeignPtr (pointerInto bytes start); !size = end - start } in (memory, size)

nullForeignPtr :: ForeignPtr Word8
nullForeignPtr = ForeignPtr nullPtr

-- | Memory for so many bytes.
mallocByteString :: Int -> IO (ForeignPtr a)
mallocByteString = mallocForeignPtrBytes

-- * Filling new strings

-- | A string of this length, which an action fills.
create :: Int -> (Ptr Word8 -> IO ()) -> IO ByteString
{-# INLINE create #-}
create size fill = createUptoN size (\start -> size <$ fill start)

-- | The same for an action that says how much it has filled. With @Trim@ the rest of the memory is given up.
createUptoN, createAndTrim :: Int -> (Ptr Word8 -> IO Int) -> IO ByteString
{-# INLINE createUptoN #-}
createUptoN size fill = fst <$> createUptoN' size (fmap (, ()) . fill)
createAndTrim size fill = fst <$> createAndTrim' size (fmap (0,, ()) . fill)

createUptoN' :: Int -> (Ptr Word8 -> IO (Int, a)) -> IO (ByteString, a)
{-# INLINE createUptoN' #-}
createUptoN' size fill = do
  bytes <- bytesNew size
  (used, result) <- fill (pointerInto bytes 0)
  let !string = Slice bytes 0 used
  pure (string, result)

-- | The action gives the offset and the length of what to keep.
createAndTrim' :: Int -> (Ptr Word8 -> IO (Int, Int, a)) -> IO (ByteString, a)
createAndTrim' size fill = do
  bytes <- bytesNew size
  (offset, used, result) <- fill (pointerInto bytes 0)
  kept <- if used >= size then pure bytes else copyOut (pointerInto bytes offset) used
  pure (fromBytes kept, result)

unsafeCreate :: Int -> (Ptr Word8 -> IO ()) -> ByteString
{-# INLINE unsafeCreate #-}
unsafeCreate size = unsafePerformIO . create size

unsafeCreateUptoN :: Int -> (Ptr Word8 -> IO Int) -> ByteString
{-# INLINE unsafeCreateUptoN #-}
unsafeCreateUptoN size = unsafePerformIO . createUptoN size

unsafeCreateUptoN' :: Int -> (Ptr Word8 -> IO (Int, a)) -> (ByteString, a)
unsafeCreateUptoN' size = unsafePerformIO . createUptoN' size

-- | The result of an action that only reads.
accursedUnutterablePerformIO, inlinePerformIO :: IO a -> a
{-# INLINE accursedUnutterablePerformIO #-}
accursedUnutterablePerformIO = unsafePerformIO
{-# INLINE inlinePerformIO #-}
inlinePerformIO = unsafePerformIO

-- | The sum of two sizes, for the function with this name.
checkedAdd :: String -> Int -> Int -> Int
checkedAdd function m n = if m + n >= 0 then m + n else error ("Data.ByteString." ++ function ++ ": size overflow")

-- * The functions of C that bytestring rests on

-- | The string of so many bytes at a place, for as long as nothing writes there.
at :: Integral size => Ptr Word8 -> size -> ByteString
at start = fromForeignPtr0 (ForeignPtr start) . fromIntegral

-- | Writes a string to a place.
store :: Ptr Word8 -> ByteString -> IO ()
store target (Slice bytes start end) = moveMemory target (pointerInto bytes start) (end - start)

memchr, memset :: Ptr Word8 -> Word8 -> CSize -> IO (Ptr Word8)
memchr start byte size = evaluate (maybe nullPtr (start `plusPtr`) (Bytes.elemIndex byte (at start size)))
memset start byte size = start <$ fillBytes start byte (fromIntegral size)

memcmp :: Ptr Word8 -> Ptr Word8 -> Int -> IO CInt
memcmp one other size = evaluate (fromIntegral (comparePrefix size (at one size) (at other size)))

memcpy :: Ptr Word8 -> Ptr Word8 -> Int -> IO ()
memcpy = moveMemory

c_strlen :: CString -> IO CSize
c_strlen start = fromIntegral <$> lengthArray0 0 start

c_free_finalizer :: FunPtr (Ptr Word8 -> IO ())
c_free_finalizer = finalizerFree

c_count :: Ptr Word8 -> CULong -> Word8 -> IO CULong
c_count start size byte = evaluate (fromIntegral (Bytes.count byte (at start size)))

c_maximum, c_minimum :: Ptr Word8 -> CULong -> IO Word8
c_maximum start = evaluate . Bytes.maximum . at start
c_minimum start = evaluate . Bytes.minimum . at start

c_reverse :: Ptr Word8 -> Ptr Word8 -> CULong -> IO ()
c_reverse target source size = evaluate (Bytes.reverse (at source size)) >>= store target

c_intersperse :: Ptr Word8 -> Ptr Word8 -> CULong -> Word8 -> IO ()
c_intersperse target source size byte = evaluate (Bytes.intersperse byte (at source size)) >>= store target

-- * Lists

-- | The lowest byte of a character's code.
c2w :: Char -> Word8
c2w = fromByte . toByte

-- | The Latin-1 character of a byte.
w2c :: Word8 -> Char
w2c = fromByte . toByte

-- | Whether a character is white space in Latin-1.
isSpaceChar8 :: Char -> Bool
isSpaceChar8 = isWhiteSpace

-- | Whether a byte is white space in Latin-1.
isSpaceWord8 :: Word8 -> Bool
isSpaceWord8 = isWhiteSpace . w2c

-- | The string of these bytes.
packBytes :: [Word8] -> ByteString
packBytes = Bytes.pack

-- | The string of the lowest bytes of these characters.
packChars :: String -> ByteString
packChars = Char8.pack

-- | The bytes of a string.
unpackBytes :: ByteString -> [Word8]
unpackBytes = Bytes.unpack

-- | The bytes of a string, as Latin-1 characters.
unpackChars :: ByteString -> String
unpackChars = Char8.unpack

-- | 'packBytes' and 'packChars', given the length.
unsafePackLenBytes :: Int -> [Word8] -> ByteString
unsafePackLenBytes _ = packBytes

unsafePackLenChars :: Int -> String -> ByteString
unsafePackLenChars _ = packChars

-- | The string of at most so many elements, and the others.
packUptoLenBytes :: Int -> [Word8] -> (ByteString, [Word8])
packUptoLenBytes size = first packBytes . splitAt size

packUptoLenChars :: Int -> String -> (ByteString, String)
packUptoLenChars size = first packChars . splitAt size

-- | The elements of a string, before a list.
unpackAppendBytesLazy, unpackAppendBytesStrict :: ByteString -> [Word8] -> [Word8]
unpackAppendBytesLazy = (++) . unpackBytes
unpackAppendBytesStrict = flip (Bytes.foldr' (:))

unpackAppendCharsLazy, unpackAppendCharsStrict :: ByteString -> String -> String
unpackAppendCharsLazy = (++) . unpackChars
unpackAppendCharsStrict = flip (Char8.foldr' (:))

-- | The bytes of a literal, before its first zero.
unsafePackAddress :: Addr# -> IO ByteString
unsafePackAddress literal = lengthArray0 0 start >>= \size -> pure $! at start size
  where start = Unboxed.Ptr literal :: Ptr Word8

unsafePackLiteral :: Addr# -> ByteString
unsafePackLiteral literal = unsafePerformIO (unsafePackAddress literal)
