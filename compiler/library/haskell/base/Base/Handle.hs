{-# LANGUAGE NoImplicitPrelude #-}

-- | Opening, checking and closing handles.
module Base.Handle
  ( Handle, stdin, stdout, stderr, openFile, openBinaryFile, defaultEncoding, hClose, hFlush
  , withReadable, withWritable, withOpen, readableSettings, writableSettings, openSettings
  , labelled, labelledWithPath, failWith, endOfFile, changeSettings
  ) where

import Base.Bytes
import Base.Core
import Base.Enum
import Base.Exception
import Base.Handle.Types
import Base.IOError
import Base.Primitive

-- | The standard input.
stdin :: Handle
{-# NOINLINE stdin #-}
stdin = unsafePerformIO (newHandle "<stdin>" ReadMode (Just Utf8) 0)

-- | The standard output.
stdout :: Handle
{-# NOINLINE stdout #-}
stdout = unsafePerformIO (newHandle "<stdout>" WriteMode (Just Utf8) 1)

-- | The standard error stream.
stderr :: Handle
{-# NOINLINE stderr #-}
stderr = unsafePerformIO (newHandle "<stderr>" WriteMode (Just Utf8) 2)

newHandle :: String -> IOMode -> Maybe TextEncoding -> Int -> IO Handle
newHandle name mode textEncoding stream = do
  isTerminal <- streamIsTerminal stream
  let bufferMode
        | stream == 2 = NoBuffering
        | isTerminal = LineBuffering
        | otherwise = BlockBuffering Nothing
  settings <- refNew $! Settings Open bufferMode textEncoding (NewlineMode LF LF)
  pure $! Handle name stream mode settings

-- | The encoding that files of text are opened with.
defaultEncoding :: Ref TextEncoding
{-# NOINLINE defaultEncoding #-}
defaultEncoding = unsafePerformIO (refNew Utf8)

-- | Opens a file of text.
openFile :: FilePath -> IOMode -> IO Handle
openFile path mode = refRead defaultEncoding >>= \textEncoding -> open "openFile" (Just textEncoding) path mode

-- | Opens a file whose characters are its bytes.
openBinaryFile :: FilePath -> IOMode -> IO Handle
openBinaryFile = open "openBinaryFile" Nothing

open :: String -> Maybe TextEncoding -> FilePath -> IOMode -> IO Handle
open operation textEncoding path mode =
  labelledWithPath operation path (fileOpen (packString path) (fromEnum mode)) >>= newHandle path mode textEncoding

-- | Flushes and closes the handle, unless it is closed already.
hClose :: Handle -> IO ()
hClose handle = do
  settings <- refRead (handleSettings handle)
  case status settings of
    Closed -> pure ()
    _ -> do
      changeSettings handle (\old -> old { status = Closed })
      labelled "hClose" handle (streamClose (handleStream handle))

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
  action `catch` \failure -> failWith operation handle (ioe_type failure) (ioe_description failure)

-- | Adds an operation and a path to any 'IOError' that the action raises.
labelledWithPath :: String -> FilePath -> IO a -> IO a
labelledWithPath operation path action =
  action `catch` \failure -> ioError failure { ioe_location = operation, ioe_filename = Just path }

-- | Raises the failure of an operation on a handle.
failWith :: String -> Handle -> IOErrorType -> String -> IO a
{-# NOINLINE failWith #-}
failWith operation handle kind description =
  ioError (IOError (Just handle) kind operation description (Just (handleName handle)))

-- | Raises the error for reading past the end.
endOfFile :: IO a
endOfFile = ioError (plainIOError EOF "")
