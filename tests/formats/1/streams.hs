-- Uses each primitive for files and streams that the first release's library has.
import Control.Exception
import qualified Data.ByteString.Char8 as B
import qualified Data.ByteString.Lazy.Char8 as BL
import qualified Data.Text.IO as T
import System.Directory
import System.IO

attempt :: Show a => IO a -> IO ()
attempt action = try action >>= either (\e -> print (e :: IOException)) print

main :: IO ()
main = do
  writeFile "f" (concat (replicate 3000 "a\233\8364\55296 line\n"))
  attempt (length <$> readFile "f")
  attempt (map B.length . BL.toChunks <$> BL.readFile "f")
  withFile "f" ReadWriteMode $ \h -> do
    attempt (sequence [hGetChar h, hLookAhead h, hGetChar h])
    attempt (hGetLine h)
    attempt (B.hGetSome h 100000 >>= evaluate . B.length)
    attempt (readFile "f")
    hSetBuffering h NoBuffering
    hSeek h AbsoluteSeek 1 >> hPutChar h '\955' >> B.hPut h (B.pack "\255") >> hSetFileSize h 6 >> hFlush h
    attempt ((,,) <$> hTell h <*> hFileSize h <*> hIsTerminalDevice h)
    hSeek h AbsoluteSeek 0
    attempt (T.hGetChunk h)
    attempt (hGetChar h)
    attempt (hGetLine h)
    attempt (hIsEOF h)
  appendFile "f" "end"
  attempt (B.readFile "f")
  attempt (hIsSeekable stdin)
  attempt (doesFileExist "f" <* removeFile "f")
  attempt (removeFile "f")
  attempt (readFile ".")
