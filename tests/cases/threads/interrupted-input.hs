-- A timeout in the middle of lazy input loses none of it, and a full pipe holds up only its writer.
import Control.Concurrent
import Control.Exception
import System.IO
import System.Process (createPipe)
import System.Timeout
import qualified Data.ByteString.Char8 as Bytes

main :: IO ()
main = do
  (from, to) <- createPipe
  hSetBuffering to LineBuffering
  text <- hGetContents from
  hPutStrLn to "first"
  timeout 30000 (evaluate (length text)) >>= print
  hPutStrLn to "second" >> hClose to
  print (lines text)

  (out, into) <- createPipe
  written <- newEmptyMVar
  _ <- forkIO (Bytes.hPut into (Bytes.replicate 300000 'x') >> hFlush into >> putMVar written ())
  hWaitForInput out 20000 >>= print
  Bytes.hGet out 300000 >>= print . Bytes.length
  takeMVar written
  hWaitForInput out 10 >>= print
  hClose into
