{-# LANGUAGE MagicHash #-}

-- | The strings at addresses, each of which ends in a zero byte.
module GHC.CString
  ( unpackCString#, unpackAppendCString#, unpackFoldrCString#, unpackNBytes#, cstringLength#
  , unpackCStringUtf8#, unpackAppendCStringUtf8#, unpackFoldrCStringUtf8#
  ) where

import qualified Base.Pointer as Pointer
import Base.Primitive
import Base.Types (Bytes)
import Base.Unboxed

-- | Without a zero in its array, a string is too long to be read.
cstringLength# :: Addr# -> Int#
cstringLength# = like $ \(Pointer.Ptr bytes _ from) -> case bytesFind bytes from (bytesLength bytes) 0 of
  -1 -> bytesIndex8 bytes (bytesLength bytes)
  end -> end - from

bytesAt :: Addr# -> Int# -> Bytes
bytesAt = like (\(Pointer.Ptr bytes _ from) -> bytesSlice bytes from)

-- | A character for each of so many bytes.
unpackNBytes# :: Addr# -> Int# -> String
unpackNBytes# _ 0# = []
unpackNBytes# address count = [intToChar (bytesIndex8 bytes at) | at <- [0 .. I# count - 1]]
  where bytes = bytesAt address count

unpackCString#, unpackCStringUtf8# :: Addr# -> String
unpackCString# address = unpackNBytes# address (cstringLength# address)
unpackCStringUtf8# address = unpackAppendCStringUtf8# address []

unpackAppendCString#, unpackAppendCStringUtf8# :: Addr# -> String -> String
unpackAppendCString# address rest = unpackCString# address ++ rest
unpackAppendCStringUtf8# address rest = stringUnpack (bytesAt address (cstringLength# address)) rest

unpackFoldrCString#, unpackFoldrCStringUtf8# :: Addr# -> (Char -> a -> a) -> a -> a
unpackFoldrCString# address step end = foldr step end (unpackCString# address)
unpackFoldrCStringUtf8# address step end = foldr step end (unpackCStringUtf8# address)
