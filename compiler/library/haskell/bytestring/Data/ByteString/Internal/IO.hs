-- | Reading and writing strings of bytes.
module Data.ByteString.Internal.IO where

import Base.Handle (endOfFile, withReadable, withWritable)
import Base.Primitive
import Control.Exception (finally)
import Data.ByteString.Internal.Slice
import Prelude hiding (appendFile, concat, getContents, getLine, interact, length, null, putStr, readFile, writeFile)
import System.IO (Handle, IOMode (..), hClose, stdin, stdout, withBinaryFile)

-- | Reads a line, without its newline.
hGetLine :: Handle -> IO ByteString
hGetLine handle = withReadable "Data.ByteString.hGetLine" handle $ \stream -> do
  line <- streamReadLine stream
  let size = bytesLength line
  if size == 0 then endOfFile else pure $! Slice line 0 (if bytesIndex8 line (size - 1) == 10 then size - 1 else size)

-- | Reads what is ready, up to so many bytes. The result is empty only at the end.
hGetSome, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGetSome handle count
  | count <= 0 = pure empty
  | otherwise = withReadable "hGetBufSome" handle (\stream -> fromBytes <$> streamRead stream count)
hGetNonBlocking = hGetSome

-- | Reads so many bytes, or as many as are left.
hGet :: Handle -> Int -> IO ByteString
hGet handle = collect []
  where
    collect chunks wanted = do
      chunk <- hGetSome handle (min wanted 65536)
      if null chunk then pure $! concat (reverse chunks) else collect (chunk : chunks) (wanted - length chunk)

-- | Reads all that is left, and closes the handle.
hGetContents :: Handle -> IO ByteString
hGetContents handle = hGet handle maxBound `finally` hClose handle

-- | Writes a string.
hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle (Slice bytes start end) =
  withWritable "hPutBuf" handle (\stream -> streamWrite stream bytes start (end - start))
hPutStr = hPut

-- | Writes a string, and gives what could not be written at once: nothing, since writes always wait.
hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking handle string = empty <$ hPut handle string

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
