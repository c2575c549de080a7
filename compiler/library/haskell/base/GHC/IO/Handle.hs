-- | The operations of "System.IO" on handles that are open already, and the copying of handles.
module GHC.IO.Handle
  ( Handle, BufferMode (..), hSetBuffering, hGetBuffering, hFlush, hClose, hShow, hDuplicate, hDuplicateTo
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho, hSetEcho
  , hFileSize, hSetFileSize, hIsEOF, isEOF, SeekMode (..), hSeek, hTell, HandlePosn, hGetPosn, hSetPosn
  , hWaitForInput, hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  , hSetBinaryMode, hSetEncoding, hGetEncoding, Newline (..), nativeNewline, NewlineMode (..), hSetNewlineMode
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  , hGetBuf, hGetBufNonBlocking, hPutBuf, hPutBufNonBlocking, hFlushAll, HandlePosition
  ) where

import Base.Handle
import Base.Handle.Types
import Base.IOError
import Base.Os (streamDuplicate)
import Base.Primitive
import Control.Monad (unless)
import System.IO

-- | Another handle on the same file, with the same position and a buffer of its own.
hDuplicate :: Handle -> IO Handle
hDuplicate handle = do
  stream <- withOpen "hDuplicate" handle (`streamDuplicate` (-1))
  copy <- newHandle (handleName handle) (handleMode handle) False stream
  copy <$ copySettings handle copy

-- | Closes the second handle, and makes it a copy of the first. This redirects a standard handle, for the
-- program and the children that it starts.
hDuplicateTo :: Handle -> Handle -> IO ()
hDuplicateTo source target = unless (source == target) $ do
  let covers mode = handleMode source == ReadWriteMode || (handleMode source == ReadMode) == (mode == ReadMode)
  unless (covers (handleMode target)) (failWith "hDuplicateTo" source IllegalOperation "handles are incompatible")
  stream <- withOpen "hDuplicateTo" source (`streamDuplicate` handleStream target)
  streamOwn stream (handleSettings target)
  copySettings source target

copySettings :: Handle -> Handle -> IO ()
copySettings source target = do
  settings <- refRead (handleSettings source)
  refWrite (handleSettings target) settings
  useEncoding (handleStream target) (encoding settings)

type HandlePosition = Integer

-- | 'hFlush' that a handle for reading takes too.
hFlushAll :: Handle -> IO ()
hFlushAll handle = hIsWritable handle >>= \isWritable -> if isWritable then hFlush handle else pure ()
