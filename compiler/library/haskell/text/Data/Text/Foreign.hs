-- | Text to and from memory, in UTF-8.
module Data.Text.Foreign
  ( I8, fromPtr, fromPtr0, useAsPtr, asForeignPtr, unsafeCopyToPtr, lengthWord8, takeWord8, dropWord8
  , peekCString, peekCStringLen, withCString, withCStringLen
  ) where

import Data.Bifunctor (bimap)
import qualified Data.ByteString as Bytes
import Data.ByteString.Internal (toForeignPtr0)
import Data.ByteString.Unsafe (unsafeUseAsCStringLen)
import Data.Text.Encoding
import Data.Text.Internal.Utf8 (Text (..))
import Data.Text.Unsafe (lengthWord8)
import Foreign
import Foreign.C.String (CString, CStringLen)

-- | A number of bytes.
newtype I8 = I8 Int
  deriving (Eq, Ord, Bounded, Enum, Num, Real, Integral, Read, Show)

-- | A copy of so many bytes, or of those before a zero. They must be valid.
fromPtr :: Ptr Word8 -> I8 -> IO Text
fromPtr start (I8 size) = Text <$> Bytes.packCStringLen (castPtr start, size)

fromPtr0 :: Ptr Word8 -> IO Text
fromPtr0 start = Text <$> Bytes.packCString (castPtr start)

-- | A copy in memory, during an action.
useAsPtr :: Text -> (Ptr Word8 -> I8 -> IO a) -> IO a
useAsPtr text use = withCStringLen text (\(start, size) -> use (castPtr start) (I8 size))

-- | A copy in new memory.
asForeignPtr :: Text -> IO (ForeignPtr Word8, I8)
asForeignPtr (Text bytes) = unsafeUseAsCStringLen bytes (fmap (fmap I8 . toForeignPtr0) . Bytes.packCStringLen)

unsafeCopyToPtr :: Text -> Ptr Word8 -> IO ()
unsafeCopyToPtr (Text bytes) target = unsafeUseAsCStringLen bytes (uncurry (copyBytes (castPtr target)))

-- | The first so many bytes, with the rest of their last character, and all but those.
takeWord8, dropWord8 :: I8 -> Text -> Text
takeWord8 size = fst . cutAt size
dropWord8 size = snd . cutAt size

cutAt :: I8 -> Text -> (Text, Text)
cutAt (I8 size) (Text bytes) = bimap Text Text (Bytes.splitAt (size + Bytes.length unfinished) bytes)
  where unfinished = Bytes.takeWhile (\byte -> byte .&. 0xc0 == 0x80) (Bytes.drop size bytes)

-- | Decodes a string.
peekCString :: CString -> IO Text
peekCString start = Bytes.packCString start >>= \bytes -> pure $! decodeUtf8 bytes

peekCStringLen :: CStringLen -> IO Text
peekCStringLen string = Bytes.packCStringLen string >>= \bytes -> pure $! decodeUtf8 bytes

withCString :: Text -> (CString -> IO a) -> IO a
withCString = Bytes.useAsCString . encodeUtf8

withCStringLen :: Text -> (CStringLen -> IO a) -> IO a
withCStringLen = Bytes.useAsCStringLen . encodeUtf8
