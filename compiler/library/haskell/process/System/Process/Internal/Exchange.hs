-- | Feeding a child while reading what it writes.
--
-- A pipe holds little, so a child may stop reading until its output is taken, or the reverse. Each step here is
-- therefore taken on a pipe that is ready for it, and does no more than is sure not to wait.
module System.Process.Internal.Exchange (exchange) where

import Base.Handle (arrived, withReadable)
import Base.Handle.Types (handleStream)
import Base.Os
import Base.Primitive (streamDecode, stringUnpack)
import Base.Types (Bytes)
import Control.Monad (forM, unless)
import Data.IORef
import Data.List (foldl')
import System.IO
import System.IO.Error

-- | A pipe that is not finished with: that to the child and the text still to send, or one from it and its text so
-- far, in reverse.
data Pipe = Sending Handle String | Receiving Handle (IORef [Bytes])

-- | Writes the text to the first handle, and reads the others to their ends. It closes them all.
exchange :: Handle -> String -> [Handle] -> IO [String]
exchange input text outputs = do
  received <- forM outputs (\_ -> newIORef [])
  serve (Sending input text : zipWith Receiving outputs received)
  forM received (fmap (foldl' (flip stringUnpack) []) . readIORef)

serve :: [Pipe] -> IO ()
serve [] = pure ()
serve pipes = do
  ready <- awaitAny (-1) (map awaited pipes)
  case splitAt (maybe 0 id ready) pipes of
    (others, pipe : more) -> advance pipe >>= \unfinished -> serve $! more ++ others ++ unfinished
    _ -> serve pipes
  where
    awaited (Sending handle _) = ToWrite (handleStream handle)
    awaited (Receiving handle _) = ToRead (handleStream handle)

advance :: Pipe -> IO [Pipe]
advance (Sending handle []) = [] <$ hClose handle
advance (Sending handle text) = send `catchIOError` \failure -> do
  -- A child need not read all that it is given.
  unless (isResourceVanishedError failure) (ioError failure)
  [] <$ (hClose handle `orElse` ())
  where
    (now, later) = splitAt (pipeBytes `quot` 4) text
    send = hPutStr handle now >> hFlush handle >> pure [Sending handle later]
advance pipe@(Receiving handle received) = receive `catchIOError` \failure ->
  if isEOFError failure then [] <$ hClose handle else ioError failure
  where
    receive = do
      bytes <- withReadable "hGetContents" handle (`streamDecode` arrived)
      [pipe] <$ modifyIORef' received (bytes :)
