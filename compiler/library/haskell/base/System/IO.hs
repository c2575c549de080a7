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
    -- * Memory
  , hGetBuf, hGetBufSome, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking
    -- * Encodings and line ends
  , hSetBinaryMode, TextEncoding, hSetEncoding, hGetEncoding, localeEncoding, mkTextEncoding
  , utf8, utf8_bom, utf16, utf16be, utf16le, utf32, utf32be, utf32le, latin1, char8
  , Newline (..), nativeNewline, NewlineMode (..), hSetNewlineMode
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import Base.Core (unless, when)
import Base.Encoding
import Base.Exception
import Base.Handle
import Base.Handle.Buffer
import Base.Handle.Types
import Base.IO
import Base.IOError
import Base.Ix
import Base.Os hiding (Status)
import Base.OsString
import Base.Primitive

-- | Gives an action, lazily, its own result.
fixIO :: (a -> IO a) -> IO a
fixIO = fixOrThrow FixIOException

-- | Opens a file in binary mode for the length of an action.
withBinaryFile :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withBinaryFile path mode = bracket (openBinaryFile path mode) hClose

-- | Makes a new file in a folder, named after a template, and opens it to read and write.
openTempFile, openBinaryTempFile, openTempFileWithDefaultPermissions, openBinaryTempFileWithDefaultPermissions
  :: FilePath -> String -> IO (FilePath, Handle)
openTempFile = openFresh "openTempFile" False 0o600
openBinaryTempFile = openFresh "openBinaryTempFile" True 0o600
openTempFileWithDefaultPermissions = openFresh "openTempFileWithDefaultPermissions" False 0o666
openBinaryTempFileWithDefaultPermissions = openFresh "openBinaryTempFileWithDefaultPermissions" True 0o666

openFresh :: String -> Bool -> Int -> FilePath -> String -> IO (FilePath, Handle)
openFresh operation isBinary permissions folder template
  | '/' `elem` template =
    fail ("openTempFile': Template string must not contain path separator characters: " ++ template)
  | otherwise = labelledWithPath operation folder (withFreshPath (folder ++ separator ++ stem) extension create)
  where
    (stem, extension) = case break (== '.') (reverse template) of
      (after, _ : before) -> (reverse before, '.' : reverse after)
      _ -> (template, "")
    separator = if null folder || last folder == '/' then "" else "/"
    create path = fileCreate (packOs path) permissions >>= newHandle path ReadWriteMode isBinary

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
hasPosition stream = (hasKind <$> streamStatus stream) `orElse` False
  where hasKind file = isRegular file || kindBits file == 0o060000

-- | Whether the handle is a terminal that shows what is typed.
hGetEcho :: Handle -> IO Bool
hGetEcho handle = withOpen "hGetEcho" handle $ \stream -> do
  isTerminal <- streamIsTerminal stream
  if isTerminal then (/= 0) <$> terminalGet stream echoes else pure False

-- | Chooses whether a terminal shows what is typed, until the program ends.
hSetEcho :: Handle -> Bool -> IO ()
hSetEcho handle isOn = withOpen "hSetEcho" handle (setTerminal echoes isOn)

setTerminal :: Int -> Bool -> Int -> IO ()
setTerminal setting isOn stream = do
  isTerminal <- streamIsTerminal stream
  when isTerminal (terminalSet stream setting (fromEnum isOn))

-- | Describes a handle.
hShow :: Handle -> IO String
hShow handle = describe <$> refRead (handleSettings handle)
  where
    describe Settings { status = Closed } = "{closed}"
    describe settings =
      "{loc=" ++ handleName handle ++ ",type=" ++ use (status settings)
        ++ ",buffering=" ++ mode (buffering settings) ++ "}"
    use SemiClosed = "semi-closed"
    use _ = ["readable", "writable", "writable (append)", "read-writable"] !! fromEnum (handleMode handle)
    mode NoBuffering = "none"
    mode LineBuffering = "line"
    mode (BlockBuffering size) = "block (" ++ maybe "2048" show size ++ ")"

-- | The settings of a handle that may be semi-closed.
unclosedSettings :: String -> Handle -> IO Settings
unclosedSettings operation handle = do
  closed <- hIsClosed handle
  if closed then openSettings operation handle else refRead (handleSettings handle)

-- | Chooses when output is written out. On a terminal, input without buffering comes key by key.
hSetBuffering :: Handle -> BufferMode -> IO ()
hSetBuffering handle mode = do
  _ <- unclosedSettings "hSetBuffering" handle
  policy <- case mode of
    NoBuffering -> pure 0
    LineBuffering -> pure 1
    BlockBuffering (Just size)
      | size <= 0 -> failWith "hSetBuffering" handle InvalidArgument ("illegal buffer size " ++ showsPrec 9 size "")
    BlockBuffering _ -> pure 2
  let stream = handleStream handle
  labelled "hSetBuffering" handle $ do
    when (handleMode handle /= ReadMode) (streamSetBuffering stream policy)
    when (handleMode handle `elem` [ReadMode, ReadWriteMode]) (setTerminal gathersLines (mode /= NoBuffering) stream)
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

-- | Waits so many milliseconds, or for ever if that is negative, and says whether there is input.
hWaitForInput :: Handle -> Int -> IO Bool
hWaitForInput handle milliseconds = withReadable "hWaitForInput" handle $ \stream -> do
  ready <- awaitAny (1000 * max (-1) (min milliseconds (maxBound `quot` 1000))) [ToRead stream]
  case ready of
    Nothing -> pure False
    Just _ -> streamAtEnd stream >>= \ended -> if ended then endOfFile else pure True

-- | Whether there is input now.
hReady :: Handle -> IO Bool
hReady handle = hWaitForInput handle 0

-- | The rest of the input, read at once.
hGetContents' :: Handle -> IO String
hGetContents' handle = do
  text <- lazyContents "hGetContents'" handle
  text <$ evaluate (length text)

-- | The standard input, read at once.
getContents' :: IO String
getContents' = hGetContents' stdin

-- | A file's text, read at once.
readFile' :: FilePath -> IO String
readFile' path = withFile path ReadMode hGetContents'

configure :: String -> Handle -> (Int -> IO ()) -> IO ()
configure operation handle change =
  unclosedSettings operation handle >> labelled operation handle (change (handleStream handle))

changeEncoding :: String -> Handle -> Maybe TextEncoding -> IO ()
changeEncoding operation handle new = do
  configure operation handle (`useEncoding` new)
  changeSettings handle (\old -> old { encoding = new })

-- | Chooses between bytes and text in the default encoding.
hSetBinaryMode :: Handle -> Bool -> IO ()
hSetBinaryMode handle binary = do
  changeEncoding "hSetBinaryMode" handle =<< if binary then pure Nothing else Just <$> refRead defaultEncoding
  hSetNewlineMode handle noNewlineTranslation

-- | Chooses the encoding.
hSetEncoding :: Handle -> TextEncoding -> IO ()
hSetEncoding handle = changeEncoding "hSetEncoding" handle . Just

-- | The encoding, or 'Nothing' in binary mode.
hGetEncoding :: Handle -> IO (Maybe TextEncoding)
hGetEncoding handle = encoding <$> unclosedSettings "hGetEncoding" handle

-- | UTF-8, whatever the locale.
localeEncoding :: TextEncoding
localeEncoding = utf8

-- | Chooses how line ends are translated.
hSetNewlineMode :: Handle -> NewlineMode -> IO ()
hSetNewlineMode handle (NewlineMode input output) = configure "hSetNewlineMode" handle $ \stream ->
  streamSetNewlines stream (fromEnum (input == CRLF)) (fromEnum (output == CRLF))

-- | 'LF', on every system.
nativeNewline :: Newline
nativeNewline = LF

-- | The usual modes. The universal one reads both kinds of line end.
noNewlineTranslation, universalNewlineMode, nativeNewlineMode :: NewlineMode
noNewlineTranslation = NewlineMode LF LF
universalNewlineMode = NewlineMode CRLF nativeNewline
nativeNewlineMode = NewlineMode nativeNewline nativeNewline
