-- | Reading and writing text, in a handle's encoding.
module Data.Text.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetChunk, hGetLine, hPutStr, hPutStrLn
  , interact, getContents, getLine, putStr, putStrLn
  ) where

import Base.Handle (labelled, nextPiece, wholeBlock, withReadable, writableSettings)
import Base.Handle.Types (handleStream)
import Base.Primitive
import Control.Exception (finally)
import qualified Data.ByteString.Internal.Slice as ByteString
import Data.Text ()
import Data.Text.Internal.Decoded
import Data.Text.Internal.Utf8 (Text (..))
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (Handle, IOMode (..), hClose, stdin, stdout, withFile)

-- | Reads a whole file.
readFile :: FilePath -> IO Text
readFile path = withFile path ReadMode hGetContents

-- | Replaces the contents of a file, or adds to them.
writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)
appendFile path text = withFile path AppendMode (`hPutStr` text)

-- | Reads all that is left and closes the handle, reads a chunk, or reads a line without its newline.
hGetContents, hGetChunk, hGetLine :: Handle -> IO Text
hGetContents handle = withReadable "hGetContents" handle (collect []) `finally` hClose handle
  where
    collect chunks stream = do
      bytes <- streamDecode stream wholeBlock
      if bytesLength bytes == 0 then pure $! mconcat (reverse chunks) else collect (decoded bytes : chunks) stream
hGetChunk handle = withReadable "hGetChunk" handle (`streamDecode` nextPiece) >>= \bytes -> pure $! decoded bytes
hGetLine handle = withReadable "hGetLine" handle streamDecodeLine >>= \bytes -> pure $! decoded bytes

-- | Writes a text, alone or with a newline.
hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle = write handle (\_ -> pure ())
hPutStrLn handle = write handle (`streamWriteChar` '\n')

write :: Handle -> (Int -> IO ()) -> Text -> IO ()
{-# INLINE write #-}
write handle finish (Text (ByteString.Slice bytes start end)) = do
  _ <- writableSettings "hPutStr" handle
  let stream = handleStream handle
  labelled "commitAndReleaseBuffer" handle (streamWriteText stream bytes start (end - start) >> finish stream)

-- | Writes a function of all of standard input to standard output.
interact :: (Text -> Text) -> IO ()
interact f = getContents >>= putStr . f

-- | Reads all that is left, or a line, from standard input.
getContents, getLine :: IO Text
getContents = hGetContents stdin
getLine = hGetLine stdin

-- | Writes a text to standard output, alone or with a newline.
putStr, putStrLn :: Text -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout
