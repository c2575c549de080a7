{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading and writing text.
module Base.IO
  ( hPutChar, hPutStr, hPutStrLn, hPrint, putChar, putStr, putStrLn, print
  , hGetChar, hLookAhead, hGetLine, hGetContents, lazyContents, getChar, getLine, getContents, interact, readIO, readLn
  , withFile, readFile, writeFile, appendFile, unsafeInterleaveIO, fixOrThrow
  ) where

import Base.Bytes
import Base.Char
import Base.Core
import Base.Exception
import Base.Handle
import Base.Handle.Types
import Base.IOError
import Base.List
import Base.Num
import Base.Primitive
import Base.Read
import Base.Show

-- | Writes a character.
hPutChar :: Handle -> Char -> IO ()
hPutChar handle !c = withWritable "hPutChar" handle (`streamWriteChar` c)

-- | Writes a string.
hPutStr :: Handle -> String -> IO ()
hPutStr handle text = writeText handle text []

-- | Writes a string and a newline.
hPutStrLn :: Handle -> String -> IO ()
hPutStrLn handle text = writeText handle text ['\n']

-- | Shows a value on a line of its own.
hPrint :: Show a => Handle -> a -> IO ()
hPrint handle x = hPutStrLn handle (show x)

-- | Writes a string and then its ending.
writeText :: Handle -> String -> String -> IO ()
writeText handle text ending = do
  settings <- writableSettings "hPutStr" handle
  case buffering settings of
    NoBuffering -> foldr (\c rest -> hPutChar handle c >> rest) (pure ()) (text ++ ending)
    _ -> bytesNew smallBlock >>= \buffer -> writeBlocks handle settings buffer 0 text ending

-- | Most strings fit in a small block. A longer one is written each time that a large block fills.
smallBlock, largeBlock :: Int
smallBlock = 96
largeBlock = 2051

-- | Gathers characters into blocks. As in GHC, a string that fails halfway loses its unfinished block.
writeBlocks :: Handle -> Settings -> Bytes -> Int -> String -> String -> IO ()
writeBlocks handle settings !buffer start text ending = fill start text
  where
    !room = bytesLength buffer - 4

    fill :: Int -> String -> IO ()
    fill !used [] = if null ending then commit used else writeBlocks handle settings buffer used ending []
    fill used remaining@(c : rest)
      | used >= room = makeRoom used remaining
      | c > '\n' && c <= '\DEL' = bytesWrite8 buffer used (ord c) >> fill (used + 1) rest
      | c == '\n' = bytesWrite8 buffer used (ord c) >> endLine (used + 1) >>= \next -> fill next rest
      | otherwise = encodeChar buffer used c >>= \next -> fill next rest

    makeRoom used remaining
      | bytesLength buffer == largeBlock = commit used >> fill 0 remaining
      | otherwise = resize largeBlock used buffer >>= \large -> writeBlocks handle settings large used remaining ending

    endLine used = case buffering settings of
      LineBuffering -> commit used >> pure 0
      _ -> pure $! used

    commit used = labelled "commitBuffer" handle (streamWriteText (handleStream handle) buffer 0 used)

-- | Writes a character to the standard output.
putChar :: Char -> IO ()
putChar c = hPutChar stdout c

-- | Writes a string to the standard output.
putStr :: String -> IO ()
putStr text = hPutStr stdout text

-- | Writes a string and a newline to the standard output.
putStrLn :: String -> IO ()
putStrLn text = hPutStrLn stdout text

-- | Shows a value on a line of the standard output.
print :: Show a => a -> IO ()
print x = putStrLn (show x)

-- | Reads a character.
hGetChar :: Handle -> IO Char
hGetChar handle = withReadable "hGetChar" handle (\stream -> streamDecodeChar stream 1 >>= character)

character :: Int -> IO Char
character code = if code < 0 then endOfFile else pure (intToChar code)

-- | The next character, which stays to be read.
hLookAhead :: Handle -> IO Char
hLookAhead handle = withReadable "hLookAhead" handle (\stream -> streamDecodeChar stream 0 >>= character)

-- | Reads a line, without its end.
hGetLine :: Handle -> IO String
hGetLine handle = withReadable "hGetLine" handle streamDecodeLine >>= \line -> pure $! unpackString line

-- | The rest of the input, read as it is needed. The handle is semi-closed until then.
hGetContents :: Handle -> IO String
hGetContents = lazyContents "hGetContents"

-- | 'hGetContents' under another name. The machine makes the list, and comes back here when it cannot go on: a
-- look at the next character then finds the end, or raises the error.
lazyContents :: String -> Handle -> IO String
lazyContents operation handle = semiClose operation handle >> remaining
  where
    remaining = unsafeInterleaveIO $ do
      settings <- refRead (handleSettings handle)
      next <- case status settings of
        Closed -> failWith operation handle IllegalOperation "delayed read on closed handle"
        _ -> closingOnFailure operation handle (streamDecodeChar (handleStream handle) 0)
      if next < 0 then hClose handle >> pure [] else remaining >>= streamUnpack (handleStream handle)

-- | Puts an action off until its result is needed.
unsafeInterleaveIO :: IO a -> IO a
{-# NOINLINE unsafeInterleaveIO #-}
unsafeInterleaveIO action = do
  -- Going through a cell ties the suspension to this run, so that two runs never share one.
  delayed <- refNew action >>= refRead
  pure (unsafePerformIO delayed)

-- | Gives an action, lazily, its own result. Needing that too early raises the exception.
fixOrThrow :: Exception e => e -> (a -> IO a) -> IO a
fixOrThrow tooEarly f = do
  cell <- refNew (throw tooEarly)
  result <- unsafeInterleaveIO (refRead cell) >>= f
  refWrite cell result
  pure result

-- | Reads a character from the standard input.
getChar :: IO Char
getChar = hGetChar stdin

-- | Reads a line from the standard input.
getLine :: IO String
getLine = hGetLine stdin

-- | The standard input, read as it is needed.
getContents :: IO String
getContents = hGetContents stdin

-- | Writes what the function makes of the standard input.
interact :: (String -> String) -> IO ()
interact respond = getContents >>= putStr . respond

-- | As 'read', but a bad string raises an 'IOError'.
readIO :: Read a => String -> IO a
readIO text = case completeParses text of
  [x] -> pure x
  [] -> fail "Prelude.readIO: no parse"
  _ -> fail "Prelude.readIO: ambiguous parse"

-- | Reads a value from a line of the standard input.
readLn :: Read a => IO a
readLn = getLine >>= readIO

-- | Opens a file for the length of an action.
withFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withFile path mode = bracket (openFile path mode) hClose

-- | A file's text, read as it is needed.
readFile :: FilePath -> IO String
readFile path = openFile path ReadMode >>= hGetContents

-- | Replaces a file's text.
writeFile :: FilePath -> String -> IO ()
writeFile path text = withFile path WriteMode (`hPutStr` text)

-- | Adds to a file's text.
appendFile :: FilePath -> String -> IO ()
appendFile path text = withFile path AppendMode (`hPutStr` text)
