-- | "Data.Text.IO" in UTF-8, whatever a handle's encoding.
module Data.Text.IO.Utf8 where

import Control.Monad ((<$!>))
import qualified Data.ByteString.Char8 as Bytes
import Data.Text (Text)
import Data.Text.Encoding
import Prelude hiding (appendFile, getContents, getLine, interact, putStr, putStrLn, readFile, writeFile)
import System.IO (Handle, stdin, stdout)

readFile :: FilePath -> IO Text
readFile path = decodeUtf8 <$!> Bytes.readFile path

writeFile, appendFile :: FilePath -> Text -> IO ()
writeFile path = Bytes.writeFile path . encodeUtf8
appendFile path = Bytes.appendFile path . encodeUtf8

hGetContents, hGetLine :: Handle -> IO Text
hGetContents handle = decodeUtf8 <$!> Bytes.hGetContents handle
hGetLine handle = decodeUtf8 <$!> Bytes.hGetLine handle

hPutStr, hPutStrLn :: Handle -> Text -> IO ()
hPutStr handle = Bytes.hPutStr handle . encodeUtf8
hPutStrLn handle = Bytes.hPutStrLn handle . encodeUtf8

getContents, getLine :: IO Text
getContents = hGetContents stdin
getLine = hGetLine stdin

putStr, putStrLn :: Text -> IO ()
putStr = hPutStr stdout
putStrLn = hPutStrLn stdout

interact :: (Text -> Text) -> IO ()
interact respond = getContents >>= putStr . respond
