-- | Files and handles.
module System.IO
  ( -- * Actions
    IO, fixIO
    -- * Handles
  , FilePath, Handle, stdin, stdout, stderr
  , IOMode (..), openFile, openBinaryFile, withFile, withBinaryFile, hClose
  , openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho, hSetEcho, hShow
    -- * Buffering
  , BufferMode (..), hSetBuffering, hGetBuffering, hFlush
    -- * Positions
  , hFileSize, hSetFileSize, hIsEOF, isEOF, SeekMode (..), hSeek, hTell, HandlePosn, hGetPosn, hSetPosn
    -- * Reading
  , hWaitForInput, hReady, hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents'
  , getChar, getLine, getContents, getContents', readFile, readFile', readIO, readLn, interact
    -- * Writing
  , hPutChar, hPutStr, hPutStrLn, hPrint, putChar, putStr, putStrLn, print, writeFile, appendFile
    -- * Encodings and line ends
  , hSetBinaryMode, TextEncoding, hSetEncoding, hGetEncoding, utf8, latin1, char8, localeEncoding, mkTextEncoding
  , Newline (..), nativeNewline, NewlineMode (..), hSetNewlineMode
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Base.Bytes
import Base.Char (isAlphaNum, toUpper)
import Base.Core (unless, when)
import Base.Exception
import Base.Handle
import Base.Handle.Types
import Base.IO
import Base.IOError
import Base.Ix
import Base.Primitive

-- | Gives an action, lazily, its own result.
fixIO :: (a -> IO a) -> IO a
fixIO f = do
  cell <- refNew (throw NonTermination)
  result <- f =<< unsafeInterleaveIO (refRead cell)
  result <$ refWrite cell result

-- | Opens a file in binary mode for the length of an action.
withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

-- | Makes a new file in a folder, named after a template, and opens it to read and write.
openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = openFresh "openTempFile" openFile
openBinaryTempFile = openFresh "openBinaryTempFile" openBinaryFile
openTempFileWithDefaultPermissions = openTempFile
openBinaryTempFileWithDefaultPermissions = openBinaryTempFile

openFresh :: String -> (FilePath -> IOMode -> IO Handle) -> FilePath -> String -> IO (FilePath, Handle)
openFresh operation open folder template = labelledWithPath operation folder (systemWallTime >>= attempt 0)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, _ : before) -> (reverse before, '.' : reverse after)
      _ -> (template, "")
    separator = if null folder || last folder == '/' then "" else "/"
    attempt :: Int -> Int -> IO (FilePath, Handle)
    attempt count salt = do
      let path = concat [folder, separator, stem, show salt, "-", show count, extension]
      kind <- fileKind (packString path)
      if kind == 0 then (,) path <$> open path ReadWriteMode else attempt (count + 1) salt

-- | A semi-closed handle is neither open nor closed.
hIsOpen, hIsClosed :: Handle -> IO Bool
hIsOpen handle = (== Open) . status <$> refRead (handleSettings handle)
hIsClosed handle = (== Closed) . status <$> refRead (handleSettings handle)

-- | What an open handle can do.
hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice :: Handle -> IO Bool
hIsReadable handle = (handleMode handle `elem` [ReadMode, ReadWriteMode]) <$ openSettings "hIsReadable" handle
hIsWritable handle = (handleMode handle /= ReadMode) <$ openSettings "hIsWritable" handle
hIsSeekable handle = withOpen "hIsSeekable" handle $ \stream ->
  if handleMode handle == AppendMode then pure False else hasPosition stream
hIsTerminalDevice handle = withOpen "hIsTerminalDevice" handle streamIsTerminal

hasPosition :: Int -> IO Bool
hasPosition stream = (True <$ streamSeek stream 0 1) `catch` \(_ :: IOError) -> pure False

-- | Whether typed characters are shown, which on a terminal they always are.
hGetEcho :: Handle -> IO Bool
hGetEcho = hIsTerminalDevice

-- | Checks the handle. The machine does not change a terminal's settings.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle _ = () <$ openSettings "hSetEcho" handle

-- | Describes a handle.
hShow :: Handle -> IO String
hShow handle = describe <$> refRead (handleSettings handle)
  where
    describe Settings { status = Closed } = "{closed}"
    describe settings =
      "{loc=" ++ handleName handle ++ ",type=" ++ use (status settings)
        ++ ",buffering=" ++ mode (buffering settings) ++ "}"
    use SemiClosed = "semi-closed"
    use _ = ["readable", "writable", "writable (append)", "read-write"] !! fromEnum (handleMode handle)
    mode NoBuffering = "none"
    mode LineBuffering = "line"
    mode (BlockBuffering size) = "block (" ++ maybe "2048" show size ++ ")"

-- | The settings of a handle that may be semi-closed.
unclosedSettings :: String -> Handle -> IO Settings
unclosedSettings operation handle = do
  closed <- hIsClosed handle
  if closed then openSettings operation handle else refRead (handleSettings handle)

-- | Chooses when output is written out.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  _ <- unclosedSettings "hSetBuffering" handle
  policy <- case mode of
    NoBuffering -> pure 0
    LineBuffering -> pure 1
    BlockBuffering (Just size)
      | size <= 0 -> failWith "hSetBuffering" handle InvalidArgument ("illegal buffer size " ++ showsPrec 9 size "")
    BlockBuffering _ -> pure 2
  when (handleMode handle /= ReadMode) $
    labelled "hSetBuffering" handle (streamSetBuffering (handleStream handle) policy)
  changeSettings handle (\old -> old { buffering = mode })

-- | When output is written out.
hGetBuffering :: Handle -> IO BufferMode
hGetBuffering handle = buffering <$> unclosedSettings "hGetBuffering" handle

-- | The size of a file, in bytes.
hFileSize :: Handle -> IO Integer
hFileSize handle = withOpen "hFileSize" handle $ \stream -> do
  isFile <- hasPosition stream
  unless isFile (ioError (plainIOError InappropriateType "not a regular file"))
  here <- streamSeek stream 0 1
  toInteger <$> streamSeek stream 0 2 <* streamSeek stream here 0

-- | Cuts or extends a file.
hSetFileSize :: Handle -> Integer -> IO ()
hSetFileSize handle size = withOpen "hSetFileSize" handle (`streamSetSize` fromInteger size)

-- | Whether there is nothing more to read.
hIsEOF :: Handle -> IO Bool
hIsEOF handle = withReadable "hIsEOF" handle streamAtEnd

-- | Whether the standard input has ended.
isEOF :: IO Bool
isEOF = hIsEOF stdin

-- | Where an offset is counted from. The machine numbers these in the same order.
data SeekMode = AbsoluteSeek | RelativeSeek | SeekFromEnd
  deriving (Eq, Ord, Enum, Ix, Read, Show)

-- | Moves to a position.
hSeek :: Handle -> SeekMode -> Integer -> IO ()
hSeek handle mode offset = () <$ seek "hSeek" handle mode offset

-- | The position, in bytes from the start.
hTell :: Handle -> IO Integer
hTell handle = seek "hGetPosn" handle RelativeSeek 0

seek :: String -> Handle -> SeekMode -> Integer -> IO Integer
seek operation handle mode offset = withOpen operation handle $ \stream -> do
  seekable <- hIsSeekable handle
  unless seekable (ioError (plainIOError IllegalOperation "handle is not seekable"))
  toInteger <$> streamSeek stream (fromInteger offset) (fromEnum mode)

-- | A handle and a position in it.
data HandlePosn = HandlePosn Handle Integer
  deriving Eq

instance Show HandlePosn where
  show (HandlePosn handle position) = show handle ++ " at position " ++ show position

-- | Notes the position.
hGetPosn :: Handle -> IO HandlePosn
hGetPosn handle = HandlePosn handle <$> hTell handle

-- | Goes back to a noted position.
hSetPosn :: HandlePosn -> IO ()
hSetPosn (HandlePosn handle position) = hSeek handle AbsoluteSeek position

-- | Waits until there is input, whatever the time limit.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle _ = withReadable "hWaitForInput" handle $ \stream -> do
  ended <- streamAtEnd stream
  if ended then endOfFile else pure True

-- | Waits until there is input.
hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- | The rest of the input, read at once.
hGetContents' :: Handle -> IO String
hGetContents' handle = do
  text <- readableSettings "hGetContents'" handle >> hGetContents handle
  text <$ evaluate (length text)

-- | The standard input, read at once.
getContents' :: IO String
getContents' = hGetContents' stdin

-- | A file's text, read at once.
readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

configure :: String -> Handle -> (Settings -> Settings) -> IO ()
configure operation handle change = unclosedSettings operation handle >> changeSettings handle change

-- | Chooses between bytes and UTF-8 text.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = configure "hSetBinaryMode" handle $ \old ->
  old { encoding = if binary then Nothing else Just Utf8, newlines = noNewlineTranslation }

-- | Chooses the encoding.
hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle new = configure "hSetEncoding" handle (\old -> old { encoding = Just new })

-- | The encoding, or 'Nothing' in binary mode.
hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = encoding <$> unclosedSettings "hGetEncoding" handle

-- | The encodings. Whatever the locale, text is UTF-8.
utf8, latin1, char8, localeEncoding :: TextEncoding
utf8 = Utf8
latin1 = OneByte "ISO-8859-1"
char8 = OneByte "char8"
localeEncoding = utf8

-- | The encoding with this name.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding name = maybe unknown pure (lookup key [("UTF8", utf8), ("ISO88591", latin1), ("LATIN1", latin1)])
  where
    key = map toUpper (filter isAlphaNum (takeWhile (/= '/') name))
    unknown = ioError (plainIOError NoSuchThing ("unknown encoding:" ++ name)) { ioe_location = "mkTextEncoding" }

-- | Chooses how line ends are translated.
hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle mode = configure "hSetNewlineMode" handle (\old -> old { newlines = mode })

-- | 'LF', on every system.
nativeNewline :: Newline
nativeNewline = LF

-- | The usual modes. The universal one reads both kinds of line end.
noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
