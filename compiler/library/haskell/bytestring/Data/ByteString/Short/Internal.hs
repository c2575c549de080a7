{-# LANGUAGE MagicHash #-}

-- | Strings of bytes that fill their arrays, so that none keeps a larger one alive.
module Data.ByteString.Short.Internal
  ( ShortByteString (SBS), toShort, fromShort, pack, unpack, empty, null, length, index, unsafeIndex
  , createFromPtr, copyToPtr, packCString, packCStringLen, useAsCString, useAsCStringLen
  ) where

import qualified Base.IsList as Listed
import Base.Pointer
import Base.Primitive (bytesIndex8, bytesLength, wordLt)
import Base.Types (Bytes)
import Base.Unboxed (ByteArray#)
import Control.DeepSeq
import qualified Data.ByteString as Strict
import Data.ByteString.Internal.Slice (ByteString (..), fromBytes)
import Data.Function (on)
import Data.String (IsString (..))
import Data.Word (Word8)
import Foreign.C.String (CString, CStringLen)
import Prelude hiding (length, null)
import Text.Read (readPrec)

newtype ShortByteString = Short Bytes

foreign import box SBS :: ByteArray# -> ShortByteString

instance Eq ShortByteString where (==) = (==) `on` fromShort
instance Ord ShortByteString where compare = compare `on` fromShort
instance Show ShortByteString where showsPrec precedence = showsPrec precedence . fromShort
instance Read ShortByteString where readPrec = toShort <$> readPrec
instance IsString ShortByteString where fromString = toShort . fromString
instance Semigroup ShortByteString where one <> other = toShort (fromShort one <> fromShort other)
instance Monoid ShortByteString where { mempty = empty; mconcat = toShort . mconcat . map fromShort }
instance NFData ShortByteString where rnf = rwhnf

instance Listed.IsList ShortByteString where
  type Item ShortByteString = Word8
  fromList = pack
  toList = unpack

-- | The same bytes, which are copied if they are a part of an array.
toShort :: ByteString -> ShortByteString
toShort string@(Slice bytes start end)
  | end - start == bytesLength bytes = Short bytes
  | otherwise = case Strict.copy string of Slice copied _ _ -> Short copied

-- | The same bytes, in constant time.
fromShort :: ShortByteString -> ByteString
fromShort (Short bytes) = fromBytes bytes

pack :: [Word8] -> ShortByteString
pack = toShort . Strict.pack

unpack :: ShortByteString -> [Word8]
unpack = Strict.unpack . fromShort

empty :: ShortByteString
empty = toShort Strict.empty

null :: ShortByteString -> Bool
null string = length string == 0

length :: ShortByteString -> Int
length (Short bytes) = bytesLength bytes

-- | The byte at a position.
index, unsafeIndex :: ShortByteString -> Int -> Word8
index string position
  | position `wordLt` length string = unsafeIndex string position
  | otherwise = error $ "Data.ByteString.Short.index: error in array index; "
      ++ show position ++ " not in range [0.." ++ show (length string) ++ ")"
unsafeIndex (Short bytes) position = fromIntegral (bytesIndex8 bytes position)

-- | A copy of so many bytes of memory.
createFromPtr :: Ptr a -> Int -> IO ShortByteString
createFromPtr start size = Short <$> copyOut start size

-- | Copies from an offset to a place this many bytes.
copyToPtr :: ShortByteString -> Int -> Ptr a -> Int -> IO ()
copyToPtr (Short bytes) offset target = moveMemory target (pointerInto bytes offset)

-- | As in "Data.ByteString".
packCString :: CString -> IO ShortByteString
packCString = fmap toShort . Strict.packCString

packCStringLen :: CStringLen -> IO ShortByteString
packCStringLen = fmap toShort . Strict.packCStringLen

useAsCString :: ShortByteString -> (CString -> IO a) -> IO a
useAsCString = Strict.useAsCString . fromShort

useAsCStringLen :: ShortByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen = Strict.useAsCStringLen . fromShort
