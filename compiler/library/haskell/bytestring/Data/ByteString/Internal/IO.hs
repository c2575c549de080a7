-- | Reading and writing strings of bytes.
module Data.ByteString.Internal.IO
  ( hGetLine, hGetSome, hGetNonBlocking, hGet, hGetContents, hPut, hPutStr, hPutNonBlocking
  , getLine, getContents, putStr, interact, readFile, writeFile, appendFile
  ) where

import Base.Handle (arrived, endOfFile, firstArrived, wholeBlock, withReadable, withWritable)
import Base.IOError
import Base.Pointer (pointerInto)
import Base.Primitive
import Control.Exception (finally)
import Data.ByteString.Internal.Slice
import Prelude hiding
  (appendFile, concat, drop, getContents, getLine, interact, length, null, putStr, readFile, take, writeFile)
import System.IO (Handle, IOMode (..), hClose, hPutBufNonBlocking, stdin, stdout, withBinaryFile)

-- | Reads a line, without its newline.
hGetLine :: Handle -> IO ByteString
hGetLine handle = withReadable "Data.ByteString.hGetLine" handle $ \stream -> do
  line <- streamReadLine stream
  let size = bytesLength line
  if size == 0 then endOfFile else pure $! Slice line 0 (if bytesIndex8 line (size - 1) == 10 then size - 1 else size)

-- | Reads at most so many bytes: what has arrived once there is something, what has arrived already, or all
-- unless the input ends first.
hGetSome, hGetNonBlocking, hGet :: Handle -> Int -> IO ByteString
hGetSome = receive "hGetSome" "hGetBufSome" firstArrived
hGetNonBlocking = receive "hGetNonBlocking" "hGetBufNonBlocking" arrived
hGet = receive "hGet" "hGetBuf" wholeBlock

-- | GHC's errors name the function for a bad size, and its buffer operation for the rest.
receive :: String -> String -> Int -> Handle -> Int -> IO ByteString
receive function operation extent handle count
  | count > 0 = withReadable operation handle (\stream -> fromBytes <$> streamTake stream count extent)
  | count == 0 = pure empty
  | otherwise = ioError (IOError (Just handle) IllegalOperation badSize "" Nothing Nothing)
  where badSize = function ++ ": illegal ByteString size " ++ showsPrec 9 count ""

-- | Reads all that is left, and closes the handle.
hGetContents :: Handle -> IO ByteString
hGetContents handle = hGet handle maxBound `finally` hClose handle

-- | Writes a string.
hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle (Slice bytes start end) =
  withWritable "hPutBuf" handle (\stream -> streamWrite stream bytes start (end - start))
hPutStr = hPut

-- | Writes as much as can be written without waiting, and gives the rest.
hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle string@(Slice bytes start end) =
  (`drop` string) <$> hPutBufNonBlocking handle (pointerInto bytes start) (end - start)

-- | Reads a line, or all that is left, from standard input.
getLine, getContents :: IO ByteString
getLine = hGetLine stdin
getContents = hGetContents stdin

-- | Writes to standard output.
putStr :: ByteString -> IO ()
putStr = hPut stdout

-- | Writes a function of all of standard input to standard output.
interact :: (ByteString -> ByteString) -> IO ()
interact f = getContents >>= putStr . f

-- | Reads a whole file.
readFile :: FilePath -> IO ByteString
readFile path = withBinaryFile path ReadMode hGetContents

-- | Replaces the contents of a file, or adds to them.
writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path string = withBinaryFile path WriteMode (`hPut` string)
appendFile path string = withBinaryFile path AppendMode (`hPut` string)
