{-# LANGUAGE NoImplicitPrelude #-}

-- | Opening, checking and closing handles.
module Base.Handle
  ( Handle, stdin, stdout, stderr, newHandle, openFile, openBinaryFile, hClose, hFlush
  , utf8, char8, defaultEncoding, useEncoding
  , withReadable, withWritable, withOpen, readableSettings, writableSettings, openSettings
  , labelled, labelledWithPath, failWith, endOfFile, changeSettings, semiClose, closingOnFailure
  , arrived, firstArrived, nextPiece, wholeBlock
  ) where

import Base.Core
import Base.Enum
import Base.Exception
import Base.Handle.Types
import Base.IOError
import Base.OsString
import Base.Primitive
import Base.Thread.Primitive (exceptionInterrupt)

-- | The standard input.
stdin :: Handle
{-# NOINLINE stdin #-}
stdin = unsafePerformIO (newHandle "<stdin>" ReadMode False 0)

-- | The standard output.
stdout :: Handle
{-# NOINLINE stdout #-}
stdout = unsafePerformIO (newHandle "<stdout>" WriteMode False 1)

-- | The standard error stream.
stderr :: Handle
{-# NOINLINE stderr #-}
stderr = unsafePerformIO (newHandle "<stderr>" WriteMode False 2)

-- | The handle, binary or not, that is to own a stream.
newHandle :: String -> IOMode -> Bool -> Int -> IO Handle
newHandle name mode isBinary stream = do
  isTerminal <- streamIsTerminal stream
  textEncoding <- if isBinary then pure Nothing else Just <$> refRead defaultEncoding
  useEncoding stream textEncoding
  let bufferMode
        | stream == 2 = NoBuffering
        | isTerminal = LineBuffering
        | otherwise = BlockBuffering Nothing
  settings <- refNew $! Settings Open bufferMode textEncoding
  streamOwn stream settings
  pure $! Handle name stream mode settings

-- | Makes a stream use an encoding, or none.
useEncoding :: Int -> Maybe TextEncoding -> IO ()
useEncoding stream textEncoding = applyEncoding (maybe char8 id textEncoding) stream

-- | UTF-8, and the encoding that keeps the low byte of each character.
utf8, char8 :: TextEncoding
utf8 = TextEncoding "UTF-8" (\stream -> streamSetEncoding stream 0 0)
char8 = TextEncoding "ISO-8859-1" (\stream -> streamSetEncoding stream 2 0)

-- | The encoding that handles of text start with.
defaultEncoding :: Ref TextEncoding
{-# NOINLINE defaultEncoding #-}
defaultEncoding = unsafePerformIO (refNew utf8)

-- | Opens a file of text.
openFile :: FilePath -> IOMode -> IO Handle
openFile = open "openFile" False

-- | Opens a file whose characters are its bytes.
openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile = open "openBinaryFile" True

open :: String -> Bool -> FilePath -> IOMode -> IO Handle
open operation isBinary path mode =
  labelledWithPath operation path (fileOpen (packOs path) (fromEnum mode)) >>= newHandle path mode isBinary

-- | How much a read waits for, as @stream.take@ numbers it: for nothing, for the first byte, for a piece of a
-- lazy string, or for all that was asked.
arrived, firstArrived, nextPiece, wholeBlock :: Int
arrived = 0
firstArrived = 1
nextPiece = 2
wholeBlock = 3

-- | Flushes and closes the handle, unless it is closed already.
hClose :: Handle -> IO ()
hClose handle = do
  settings <- refRead (handleSettings handle)
  case status settings of
    Closed -> pure ()
    _ -> do
      changeSettings handle (\old -> old { status = Closed })
      labelled "hClose" handle (streamClose (handleStream handle))

-- | Hands the rest of the input over to the named operation, which reads it lazily.
semiClose :: String -> Handle -> IO ()
semiClose operation handle = do
  withReadable operation handle streamMarkLazy
  changeSettings handle (\old -> old { status = SemiClosed })

-- | As 'labelled', for a lazy read. Nobody is left to close the handle after it has failed.
closingOnFailure :: String -> Handle -> IO a -> IO a
closingOnFailure operation handle action = exceptionCatch action $ \raised -> case fromException raised of
  Just failure -> hClose handle >> failWith operation handle (ioe_type failure) (ioe_description failure)
  -- It has come from outside, so the rest of the input is still to be had.
  Nothing -> exceptionInterrupt raised >> closingOnFailure operation handle action

-- | Writes out what is buffered.
hFlush :: Handle -> IO ()
hFlush handle = withWritable "hFlush" handle streamFlush

-- | Replaces a handle's settings.
changeSettings :: Handle -> (Settings -> Settings) -> IO ()
changeSettings handle change = do
  old <- refRead (handleSettings handle)
  refWrite (handleSettings handle) $! change old

-- | The settings of a handle that the named operation needs to be open, to read or to write.
openSettings, readableSettings, writableSettings :: String -> Handle -> IO Settings
openSettings operation handle = do
  settings <- refRead (handleSettings handle)
  case status settings of
    Open -> pure settings
    SemiClosed -> failWith operation handle IllegalOperation "handle is semi-closed"
    Closed -> failWith operation handle IllegalOperation "handle is closed"
readableSettings operation handle = do
  settings <- openSettings operation handle
  case handleMode handle of
    ReadMode -> pure settings
    ReadWriteMode -> pure settings
    _ -> failWith operation handle IllegalOperation "handle is not open for reading"
writableSettings operation handle = do
  settings <- openSettings operation handle
  case handleMode handle of
    ReadMode -> failWith operation handle IllegalOperation "handle is not open for writing"
    _ -> pure settings

-- | Checks the handle, and runs the named operation on its stream.
withOpen, withReadable, withWritable :: String -> Handle -> (Int -> IO a) -> IO a
withOpen operation handle use = openSettings operation handle >> labelled operation handle (use (handleStream handle))
withReadable operation handle use =
  readableSettings operation handle >> labelled operation handle (use (handleStream handle))
withWritable operation handle use =
  writableSettings operation handle >> labelled operation handle (use (handleStream handle))

-- | Adds an operation and a handle to any 'IOError' that the action raises.
labelled :: String -> Handle -> IO a -> IO a
labelled operation handle action =
  action `rethrowing` \failure -> failWith operation handle (ioe_type failure) (ioe_description failure)

-- | Adds an operation and a path to any 'IOError' that the action raises.
labelledWithPath :: String -> FilePath -> IO a -> IO a
labelledWithPath operation path action =
  action `rethrowing` \failure -> ioError failure { ioe_location = operation, ioe_filename = Just path }

-- | Raises the failure of an operation on a handle.
failWith :: String -> Handle -> IOErrorType -> String -> IO a
{-# NOINLINE failWith #-}
failWith operation handle kind description =
  ioError (IOError (Just handle) kind operation description Nothing (Just (handleName handle)))

-- | Raises the error for reading past the end.
endOfFile :: IO a
endOfFile = ioError (plainIOError EOF "")
