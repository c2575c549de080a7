-- | The operations of "System.IO" on handles that are open already.
module GHC.IO.Handle
  ( Handle, BufferMode (..), hSetBuffering, hGetBuffering, hFlush, hClose, hShow
  , hIsOpen, hIsClosed, hIsReadable, hIsWritable, hIsSeekable, hIsTerminalDevice, hGetEcho, hSetEcho
  , hFileSize, hSetFileSize, hIsEOF, isEOF, SeekMode (..), hSeek, hTell, HandlePosn, hGetPosn, hSetPosn
  , hWaitForInput, hGetChar, hLookAhead, hGetLine, hGetContents, hGetContents', hPutChar, hPutStr
  , hSetBinaryMode, hSetEncoding, hGetEncoding, Newline (..), nativeNewline, NewlineMode (..), hSetNewlineMode
  , noNewlineTranslation, universalNewlineMode, nativeNewlineMode
  ) where

import System.IO
