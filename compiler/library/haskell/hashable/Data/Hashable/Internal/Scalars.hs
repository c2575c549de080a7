{-# LANGUAGE MagicHash #-}

-- | The hashes of numbers and strings.
module Data.Hashable.Internal.Scalars (hashPtr, hashPtrWithSalt, hashByteArray, hashByteArrayWithSalt) where

import Base.Lifted
import Base.Pointer (address)
import Base.Primitive
import Base.Unboxed (ByteArray#)
import Data.Bits
import qualified Data.ByteString as Strict
import Data.ByteString.Internal.Slice (ByteString (Slice))
import qualified Data.ByteString.Lazy as Lazy
import Data.ByteString.Short (ShortByteString, fromShort)
import Data.Char (ord)
import Data.Hashable.Internal.Class
import Data.Int
import Data.List (foldl')
import qualified Data.Text as Text
import qualified Data.Text.Lazy as LazyText
import Data.Word
import Foreign.Ptr
import GHC.Fingerprint.Type
import Numeric.Natural

-- | For a type whose 'hash' is a word that stands for the value.
mixHash :: Hashable a => Int -> a -> Int
{-# INLINE mixHash #-}
mixHash salt value = mix salt (hash value)

instance Hashable Int where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Int8 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Int16 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Int32 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Int64 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Word where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Word8 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Word16 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Word32 where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Word64 where hashWithSalt salt n = mix salt (fromIntegral n)
instance Hashable () where { hash = fromEnum; hashWithSalt = mixHash }
instance Hashable Bool where { hash = fromEnum; hashWithSalt = mixHash }
instance Hashable Ordering where { hash = fromEnum; hashWithSalt = mixHash }
instance Hashable Char where { hash = fromEnum; hashWithSalt = mixHash }

-- The two zeros are equal, though their bits differ.
instance Hashable Float where
  hash x = if x == 0 then 0 else floatToBits x
  hashWithSalt = mixHash

instance Hashable Double where
  hash x = if x == 0 then 0 else hash (fromIntegral (doubleToBits x) :: Word64)
  hashWithSalt = mixHash

instance Hashable Integer where
  hash n = if isSmall n then fromInteger n else signed n (hash (Limbs (abs n)))
  hashWithSalt salt n = if isSmall n then mix salt (fromInteger n) else signed n (hashWithSalt salt (Limbs (abs n)))

isSmall :: Integer -> Bool
isSmall n = toInteger (fromInteger n :: Int) == n

signed :: Integer -> Int -> Int
signed n magnitude = if n < 0 then negate magnitude else magnitude

instance Hashable Natural where
  hash n = if n < bit 64 then fromIntegral n else hash (Limbs (toInteger n))
  hashWithSalt salt n = if n < bit 64 then mix salt (fromIntegral n) else hashWithSalt salt (Limbs (toInteger n))

-- | A large magnitude, hashed as the bytes of its 64-bit digits, lowest first, and then the number of digits.
newtype Limbs = Limbs Integer

instance Hashable Limbs where
  hashWithSalt salt (Limbs magnitude) = mix (digits count salt magnitude) count
    where
      count = (integerBitLength magnitude + 63) `quot` 64
      digits :: Int -> Int -> Integer -> Int
      digits 1 !sofar n = foldl' (\h at -> mix h (fromInteger n `shiftR` at .&. 0xff)) sofar [0, 8 .. 56]
      digits width sofar n =
        digits (width - low) (digits low sofar (n .&. (bit (64 * low) - 1))) (n `shiftR` (64 * low))
        where low = width `quot` 2

-- A strict string has its length first. A lazy one has it last, so that it is walked once.
instance Hashable Strict.ByteString where
  hashWithSalt salt string = mixBytes (mix salt (Strict.length string)) string

instance Hashable Lazy.ByteString where
  hashWithSalt salt string = mixChunks mixBytes Strict.length salt (Lazy.toChunks string)

instance Hashable Text.Text where
  hashWithSalt salt text = mixUtf16 (mix salt (lengthUtf16 text)) text

instance Hashable LazyText.Text where
  hashWithSalt salt text = mixChunks mixUtf16 lengthUtf16 salt (LazyText.toChunks text)

mixChunks :: (Int -> chunk -> Int) -> (chunk -> Int) -> Int -> [chunk] -> Int
mixChunks mixChunk size = go 0
  where
    go !total !salt (chunk : rest) = go (total + size chunk) (mixChunk salt chunk) rest
    go total salt [] = mix salt total

mixBytes :: Int -> Strict.ByteString -> Int
mixBytes = Strict.foldl' (\salt byte -> mix salt (fromIntegral byte))

-- | Mixes in the bytes that a text has in little-endian UTF-16.
mixUtf16 :: Int -> Text.Text -> Int
mixUtf16 = Text.foldl' (\salt c -> character salt (ord c))
  where
    character salt code
      | code < 0x10000 = unit salt code
      | otherwise = unit (unit salt (0xd7c0 + unsafeShiftR code 10)) (0xdc00 .|. code .&. 0x3ff)
    unit salt code = mix (mix salt (code .&. 0xff)) (code `unsafeShiftR` 8)

lengthUtf16 :: Text.Text -> Int
lengthUtf16 = Text.foldl' (\count c -> if c < '\x10000' then count + 1 else count + 2) 0

instance Hashable ShortByteString where hashWithSalt = hashUsing fromShort
instance Hashable (Ptr a) where hashWithSalt = hashUsing address
instance Hashable (FunPtr a) where hashWithSalt = hashUsing castFunPtrToPtr
instance Hashable IntPtr where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable WordPtr where { hash = fromIntegral; hashWithSalt = mixHash }
instance Hashable Fingerprint where { hash (Fingerprint high _) = fromIntegral high; hashWithSalt = mixHash }

-- | The hash of so many bytes of memory.
hashPtr :: Ptr a -> Int -> IO Int
hashPtr start size = hashPtrWithSalt start size offsetBasis

hashPtrWithSalt :: Ptr a -> Int -> Int -> IO Int
hashPtrWithSalt start size salt = Strict.packCStringLen (castPtr start, size) >>= \bytes -> pure $! mixBytes salt bytes

-- | The hash, from an offset, of so many bytes of an array.
hashByteArray :: ByteArray# -> Int -> Int -> Int
hashByteArray bytes offset size = hashByteArrayWithSalt bytes offset size offsetBasis

hashByteArrayWithSalt :: ByteArray# -> Int -> Int -> Int -> Int
hashByteArrayWithSalt bytes offset size salt = mixBytes salt (Slice (Bytes bytes) offset (offset + size))
