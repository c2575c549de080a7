{-# LANGUAGE NoImplicitPrelude #-}

-- | Reading and writing text.
module Base.IO
  ( hPutChar, hPutStr, hPutStrLn, hPrint, putChar, putStr, putStrLn, print
  , hGetChar, hLookAhead, hGetLine, hGetContents, getChar, getLine, getContents, interact, readIO, readLn
  , withFile, readFile, writeFile, appendFile, unsafeInterleaveIO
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
hPutChar handle !c = do
  settings <- writableSettings "hPutChar" handle
  let stream = handleStream handle
  labelled "hPutChar" handle $ do
    when (c == '\n' && writesReturns settings) (streamPutChar stream '\r')
    if isUtf8 settings
      then streamPutChar stream c
      else do
        byte <- bytesNew 1
        bytesWrite8 byte 0 (intAnd (ord c) 255)
        streamWrite stream byte 0 1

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
      | c == '\n' = endLine used >>= \next -> fill next rest
      | isUtf8 settings = encodeChar buffer used c >>= \next -> fill next rest
      | otherwise = bytesWrite8 buffer used (intAnd (ord c) 255) >> fill (used + 1) rest

    makeRoom used remaining
      | bytesLength buffer == largeBlock = commit used >> fill 0 remaining
      | otherwise = resize largeBlock used buffer >>= \large -> writeBlocks handle settings large used remaining ending

    endLine used = do
      at <- if writesReturns settings then encodeChar buffer used '\r' else pure used
      bytesWrite8 buffer at (ord '\n')
      case buffering settings of
        LineBuffering -> commit (at + 1) >> pure 0
        _ -> pure $! at + 1

    commit used = labelled "commitBuffer" handle (streamWrite (handleStream handle) buffer 0 used)

isUtf8, writesReturns, readsReturns :: Settings -> Bool
isUtf8 settings = case encoding settings of { Just Utf8 -> True; _ -> False }
writesReturns settings = case outputNL (newlines settings) of { CRLF -> True; LF -> False }
readsReturns settings = case inputNL (newlines settings) of { CRLF -> True; LF -> False }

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
hGetChar handle = do
  settings <- readableSettings "hGetChar" handle
  let stream = handleStream handle
  labelled "hGetChar" handle $ do
    code <- if isUtf8 settings then streamGetChar stream else getByte stream
    following <- if code == ord '\r' && readsReturns settings then streamPeekChar stream else pure 0
    if following == ord '\n' then streamGetChar stream >>= character else character code

getByte :: Int -> IO Int
getByte stream = do
  bytes <- streamRead stream 1
  pure $! if bytesLength bytes == 0 then negate 1 else bytesIndex8 bytes 0

character :: Int -> IO Char
character code = if code < 0 then endOfFile else pure (intToChar code)

-- | The next character, which stays to be read.
hLookAhead :: Handle -> IO Char
hLookAhead handle = withReadable "hLookAhead" handle (\stream -> streamPeekChar stream >>= character)

-- | Reads a line, without its end.
hGetLine :: Handle -> IO String
hGetLine handle = do
  settings <- readableSettings "hGetLine" handle
  line <- labelled "hGetLine" handle (streamReadLine (handleStream handle))
  let size = bytesLength line
      endsWith back c = size >= back && bytesIndex8 line (size - back) == ord c
      ending
        | not (endsWith 1 '\n') = 0
        | readsReturns settings && endsWith 2 '\r' = 2
        | otherwise = 1
  when (size == 0) (failWith "hGetLine" handle EOF "")
  pure $! decode settings (bytesSlice line 0 (size - ending)) []

decode :: Settings -> Bytes -> String -> String
decode settings bytes rest = if isUtf8 settings then stringUnpack bytes rest else unpackLatin1 bytes rest

-- | The rest of the input, read as it is needed. The handle is semi-closed until then.
hGetContents :: Handle -> IO String
hGetContents handle = do
  settings <- readableSettings "hGetContents" handle
  changeSettings handle (\old -> old { status = SemiClosed })
  text <- readLazily handle settings
  pure (if readsReturns settings then dropReturns text else text)
  where
    dropReturns ('\r' : '\n' : rest) = '\n' : dropReturns rest
    dropReturns (c : rest) = c : dropReturns rest
    dropReturns [] = []

readLazily :: Handle -> Settings -> IO String
readLazily handle settings = unsafeInterleaveIO $ do
  current <- refRead (handleSettings handle)
  case status current of
    Closed -> failWith "hGetContents" handle IllegalOperation "delayed read on closed handle"
    _ -> do
      let readChunk = if isUtf8 settings then streamReadText else (`streamRead` 4096)
      chunk <- labelled "hGetContents" handle (readChunk (handleStream handle))
      if bytesLength chunk == 0
        then hClose handle >> pure []
        else decode settings chunk <$> readLazily handle settings

-- | Puts an action off until its result is needed.
unsafeInterleaveIO :: IO a -> IO a
{-# NOINLINE unsafeInterleaveIO #-}
unsafeInterleaveIO action = do
  -- Going through a cell ties the suspension to this run, so that two runs never share one.
  delayed <- refNew action >>= refRead
  pure (unsafePerformIO delayed)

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
