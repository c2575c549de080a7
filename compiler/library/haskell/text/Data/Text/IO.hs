-- | Reading and writing text, as UTF-8.
module Data.Text.IO
  ( readFile, writeFile, appendFile, hGetContents, hGetChunk, hGetLine, hPutStr, hPutStrLn
  , interact, getContents, getLine, putStr, putStrLn
  ) where

import Base.Handle (failWith, labelled, withReadable)
import Base.IOError (IOErrorType (InvalidArgument))
import Base.Primitive (streamReadText)
import qualified Data.ByteString.Char8 as ByteString
import Data.ByteString.Internal.Slice (ByteString (..), fromBytes)
import Data.Text ()
import Data.Text.Internal.Utf8 (Text (..), wellFormedUpTo)
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (Handle, IOMode (..), stdin, stdout, withFile)

-- | Reads a whole file.
readFile :: FilePath -> IO Text
readFile path = withFile path ReadMode hGetContents

-- | Replaces the contents of a file, or adds to them.
writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)
appendFile path text = withFile path AppendMode (`hPutStr` text)

-- | Reads all that is left and closes the handle, reads what is ready, or reads a line without its newline.
hGetContents, hGetChunk, hGetLine :: Handle -> IO Text
hGetContents = decoding "hGetContents" ByteString.hGetContents
hGetChunk = decoding "hGetChunk" (\handle -> withReadable "hGetChunk" handle (fmap fromBytes . streamReadText))
hGetLine = decoding "hGetLine" ByteString.hGetLine

decoding :: String -> (Handle -> IO ByteString) -> Handle -> IO Text
decoding operation receive handle = do
  input@(Slice bytes start end) <- labelled operation handle (receive handle)
  if wellFormedUpTo bytes start end == end
    then pure (Text input)
    else failWith operation handle InvalidArgument "invalid byte sequence"

-- | Writes a text, alone or with a newline.
hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle (Text bytes) = ByteString.hPutStr handle bytes
hPutStrLn handle (Text bytes) = ByteString.hPutStrLn handle bytes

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
