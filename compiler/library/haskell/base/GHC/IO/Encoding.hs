-- | Text encodings. Handles start as UTF-8, whatever the locale.
module GHC.IO.Encoding
  ( TextEncoding, utf8, latin1, char8, mkTextEncoding, getLocaleEncoding, setLocaleEncoding, textEncodingName
  ) where

import Base.Handle (defaultEncoding)
import Base.Primitive
import System.IO

-- | The encoding that files are opened with.
getLocaleEncoding :: IO TextEncoding
getLocaleEncoding = refRead defaultEncoding

-- | Chooses the encoding that files are opened with.
setLocaleEncoding :: TextEncoding -> IO ()
setLocaleEncoding = refWrite defaultEncoding

-- | The name of an encoding.
textEncodingName :: TextEncoding -> String
textEncodingName = show
