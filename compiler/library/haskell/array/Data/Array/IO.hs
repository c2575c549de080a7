-- | Mutable arrays in the 'IO' monad.
module Data.Array.IO (IOArray, IOUArray, module Data.Array.MArray, hGetArray, hPutArray) where

import Base.IOError
import Base.Pointer (Ptr, pointerInto)
import Data.Array.Internal.Mutable
import Data.Array.Internal.Storage (UArray (..))
import Data.Array.MArray
import Data.Word (Word8)
import System.IO

-- | Reads at most so many bytes into the start of an array, and counts them.
hGetArray :: Handle -> IOUArray Int Word8 -> Int -> IO Int
hGetArray = transfer "hGetArray" hGetBuf

-- | Writes so many bytes from the start of an array.
hPutArray :: Handle -> IOUArray Int Word8 -> Int -> IO ()
hPutArray = transfer "hPutArray" hPutBuf

transfer :: String -> (Handle -> Ptr Word8 -> Int -> IO r) -> Handle -> IOUArray Int Word8 -> Int -> IO r
transfer operation move handle (IOUArray (UArray _ _ size bytes)) count
  | 0 <= count && count <= size = move handle (pointerInto bytes 0) count
  | otherwise = ioError (IOError (Just handle) InvalidArgument operation badSize Nothing Nothing)
  where badSize = "illegal buffer size " ++ showsPrec 9 count ""
