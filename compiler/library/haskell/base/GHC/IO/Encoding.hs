-- | Text encodings. Handles start as UTF-8, whatever the locale.
module GHC.IO.Encoding
  ( TextEncoding, textEncodingName, mkTextEncoding
  , utf8, utf8_bom, utf16, utf16be, utf16le, utf32, utf32be, utf32le, latin1, char8
  , initLocaleEncoding, getLocaleEncoding, setLocaleEncoding
  , getFileSystemEncoding, setFileSystemEncoding, getForeignEncoding, setForeignEncoding, argvEncoding
  ) where

import Base.Encoding
import Base.Handle
import Base.Handle.Types
import Base.Primitive

-- | The encoding of handles when the program starts.
initLocaleEncoding :: TextEncoding
initLocaleEncoding = utf8

-- | The encoding that handles start with.
getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = refRead defaultEncoding

-- | Chooses the encoding of new handles, and of the standard ones that have not been used yet.
setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding = refWrite defaultEncoding

-- | The encodings that were last chosen for file names and for foreign functions. The machine uses UTF-8 for both.
getFileSystemEncoding, getForeignEncoding :: IO TextEncoding
getFileSystemEncoding = refRead forFileNames
getForeignEncoding = refRead forForeignFunctions

setFileSystemEncoding, setForeignEncoding :: TextEncoding -> IO ()
setFileSystemEncoding = refWrite forFileNames
setForeignEncoding = refWrite forForeignFunctions

forFileNames, forForeignFunctions :: Ref TextEncoding
{-# NOINLINE forFileNames #-}
forFileNames = unsafePerformIO (refNew fileSystemEncoding)
{-# NOINLINE forForeignFunctions #-}
forForeignFunctions = unsafePerformIO (refNew utf8)

-- | The encoding of the arguments.
argvEncoding :: IO TextEncoding
argvEncoding = getFileSystemEncoding
