-- | Reading and writing lazy strings of bytes.
module Data.ByteString.Lazy.Internal.IO where

import Base.Handle (closingOnFailure, nextPiece, withReadable)
import Base.Handle.Types (handleStream)
import Base.Primitive (streamMarkLazy, streamTake)
import qualified Data.ByteString as Strict
import Data.ByteString.Internal.Slice (fromBytes)
import Data.ByteString.Lazy.Internal.Chunks (ByteString (..), fromStrict)
import Prelude hiding (appendFile, getContents, interact, putStr, readFile, writeFile)
import System.IO (Handle, IOMode (..), hClose, openBinaryFile, stdin, stdout, withBinaryFile)
import System.IO.Unsafe (unsafeInterleaveIO)

-- | All that is left, read as it is needed. The handle is closed at the end.
hGetContents :: Handle -> IO ByteString
hGetContents handle = withReadable "hGetBufSome" handle streamMarkLazy >> Chunks <$> remaining
  where
    remaining = unsafeInterleaveIO $ do
      !chunk <- fromBytes <$> closingOnFailure "hGetBufSome" handle (streamTake (handleStream handle) 32768 nextPiece)
      if Strict.null chunk then [] <$ hClose handle else (chunk :) <$> remaining

-- | Reads so many bytes or as many as are left, and reads what is ready of so many bytes.
hGet, hGetNonBlocking :: Handle -> Int -> IO ByteString
hGet handle count = fromStrict <$> Strict.hGet handle count
hGetNonBlocking handle count = fromStrict <$> Strict.hGetNonBlocking handle count

-- | Writes a string, chunk by chunk.
hPut, hPutStr :: Handle -> ByteString -> IO ()
hPut handle (Chunks chunks) = mapM_ (Strict.hPut handle) chunks
hPutStr = hPut

-- | Writes as much as can be written without waiting, and gives the rest.
hPutNonBlocking :: Handle -> ByteString -> IO ByteString
hPutNonBlocking _ (Chunks []) = pure mempty
hPutNonBlocking handle (Chunks (chunk : others)) = do
  rest <- Strict.hPutNonBlocking handle chunk
  if Strict.null rest then hPutNonBlocking handle (Chunks others) else pure (Chunks (rest : others))

-- | All of standard input, read as it is needed.
getContents :: IO ByteString
getContents = hGetContents stdin

-- | Writes to standard output.
putStr :: ByteString -> IO ()
putStr = hPut stdout

-- | Writes a function of standard input to standard output, lazily.
interact :: (ByteString -> ByteString) -> IO ()
interact f = getContents >>= putStr . f

-- | The contents of a file, read as they are needed.
readFile :: FilePath -> IO ByteString
readFile path = openBinaryFile path ReadMode >>= hGetContents

-- | Replaces the contents of a file, or adds to them.
writeFile, appendFile :: FilePath -> ByteString -> IO ()
writeFile path string = withBinaryFile path WriteMode (`hPut` string)
appendFile path string = withBinaryFile path AppendMode (`hPut` string)
