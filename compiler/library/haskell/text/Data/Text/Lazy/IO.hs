-- | Reading and writing lazy text, in a handle's encoding.
module Data.Text.Lazy.IO where

import Base.Handle (closingOnFailure, nextPiece, semiClose)
import Base.Handle.Types (handleStream)
import Base.Primitive (bytesLength, streamDecode)
import qualified Data.Text.IO as Strict
import Data.Text.Internal.Decoded
import Data.Text.Lazy (Text, fromChunks, fromStrict, snoc, toChunks)
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (Handle, IOMode (..), hClose, hIsClosed, openFile, stdin, stdout, withFile)
import System.IO.Unsafe (unsafeInterleaveIO)

-- | All that is left, read as it is needed (and then the handle is closed), and a line without its newline.
hGetContents, hGetLine :: Handle -> IO Text
hGetContents handle = semiClose "hGetContents" handle >> fromChunks <$> unread
  where
    unread = unsafeInterleaveIO (hIsClosed handle >>= \isClosed -> if isClosed then pure [] else more)
    more = do
      bytes <- closingOnFailure "hGetContents" handle (streamDecode (handleStream handle) nextPiece)
      if bytesLength bytes == 0 then [] <$ hClose handle else (decoded bytes :) <$> unread
hGetLine = fmap fromStrict . Strict.hGetLine

-- | Writes a text chunk by chunk, alone or with a newline.
hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle = mapM_ (Strict.hPutStr handle) . toChunks
hPutStrLn handle = hPutStr handle . (`snoc` '\n')

-- | 'hGetContents' and 'hGetLine' of standard input.
getContents, getLine :: IO Text
getContents = hGetContents stdin
getLine = hGetLine stdin

-- | 'hPutStr' and 'hPutStrLn' to standard output.
putStr, putStrLn :: Text -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

-- | Writes a function of standard input to standard output, lazily.
interact :: (Text -> Text) -> IO ()
interact f = putStr . f =<< getContents

-- | The contents of a file, read as they are needed.
readFile :: FilePath -> IO Text
readFile path = hGetContents =<< openFile path ReadMode

-- | Replaces the contents of a file, or adds to them.
writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path = withFile path WriteMode . flip hPutStr
appendFile path = withFile path AppendMode . flip hPutStr
