{-# LANGUAGE MagicHash #-}

-- | Operations on strings of bytes whose arguments must be in range. Here they are checked all the same.
module Data.ByteString.Unsafe
  ( unsafeHead, unsafeLast, unsafeTail, unsafeInit, unsafeIndex, unsafeTake, unsafeDrop
  , unsafeUseAsCString, unsafeUseAsCStringLen, unsafePackCString, unsafePackCStringLen
  , unsafePackMallocCString, unsafePackMallocCStringLen, unsafePackCStringFinalizer, unsafeFinalize
  , unsafePackAddress, unsafePackAddressLen
  ) where

import Base.ForeignPtr
import Base.Pointer (ForeignPtr (..))
import Base.Unboxed (Addr#, Ptr (..))
import Data.ByteString (ByteString)
import qualified Data.ByteString as ByteString
import Data.ByteString.Internal (fromForeignPtr0, toForeignPtr0, unsafePackAddress)
import Data.Word (Word8)
import Foreign.C.String
import Foreign.Marshal.Array (lengthArray0)
import Foreign.Ptr

-- | The first and the last byte.
unsafeHead, unsafeLast :: ByteString -> Word8
unsafeHead = ByteString.head
unsafeLast = ByteString.last

-- | All but the first, and all but the last, byte.
unsafeTail, unsafeInit :: ByteString -> ByteString
unsafeTail = ByteString.tail
unsafeInit = ByteString.init

-- | The byte at a position.
unsafeIndex :: ByteString -> Int -> Word8
unsafeIndex = ByteString.index

-- | The first so many bytes, and all but those.
unsafeTake, unsafeDrop :: Int -> ByteString -> ByteString
unsafeTake = ByteString.take
unsafeDrop = ByteString.drop

-- | The string's own memory, which the action must not write to. No zero follows it.
unsafeUseAsCString :: ByteString -> (CString -> IO a) -> IO a
unsafeUseAsCString string use = unsafeUseAsCStringLen string (use . fst)

unsafeUseAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
{-# INLINE unsafeUseAsCStringLen #-}
unsafeUseAsCStringLen string use = case toForeignPtr0 string of (ForeignPtr start, size) -> use (castPtr start, size)

-- | A string that shares memory, which must not be written to again.
unsafePackCString, unsafePackMallocCString :: CString -> IO ByteString
unsafePackCString start = lengthArray0 0 start >>= curry unsafePackCStringLen start
unsafePackMallocCString = unsafePackCString

unsafePackCStringLen, unsafePackMallocCStringLen :: CStringLen -> IO ByteString
unsafePackCStringLen (start, size) = pure $! fromForeignPtr0 (ForeignPtr (castPtr start)) size
unsafePackMallocCStringLen = unsafePackCStringLen

-- | The same with a finalizer, and the running of that.
unsafePackCStringFinalizer :: Ptr Word8 -> Int -> IO () -> IO ByteString
unsafePackCStringFinalizer start size finalizer = do
  string <- unsafePackCStringLen (castPtr start, size)
  string <$ addForeignPtrConcFinalizer (fst (toForeignPtr0 string)) finalizer

unsafeFinalize :: ByteString -> IO ()
unsafeFinalize = finalizeForeignPtr . fst . toForeignPtr0

-- | So many bytes of a literal.
unsafePackAddressLen :: Int -> Addr# -> IO ByteString
unsafePackAddressLen size literal = unsafePackCStringLen (Ptr literal, size)
