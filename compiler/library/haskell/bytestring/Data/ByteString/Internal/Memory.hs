-- | Strings of bytes to and from memory.
module Data.ByteString.Internal.Memory (packCString, packCStringLen, useAsCString, useAsCStringLen) where

import Base.Pointer
import Data.ByteString.Internal.Slice (ByteString (..), fromBytes)
import Foreign.C.String (CString, CStringLen)
import Foreign.Marshal.Alloc (allocaBytes)
import Foreign.Marshal.Array (lengthArray0)

-- | A copy of the bytes before the first zero, or of so many.
packCString :: CString -> IO ByteString
packCString start = lengthArray0 0 start >>= curry packCStringLen start

packCStringLen :: CStringLen -> IO ByteString
packCStringLen (start, size)
  | size < 0 = fail ("Data.ByteString.packCStringLen: negative length: " ++ show size)
  | otherwise = fromBytes <$> copyOut start size

-- | A copy in memory, with a zero after it, during an action.
useAsCString :: ByteString -> (CString -> IO a) -> IO a
useAsCString string use = useAsCStringLen string (use . fst)

useAsCStringLen :: ByteString -> (CStringLen -> IO a) -> IO a
useAsCStringLen (Slice bytes start end) use = allocaBytes (size + 1) $ \copy ->
  moveMemory copy (pointerInto bytes start) size >> use (copy, size)
  where size = end - start
