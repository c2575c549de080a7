-- | Strings in memory, in an encoding of Unicode or one that has a byte to a character.
module GHC.Foreign
  ( peekCString, peekCStringLen, newCString, newCStringLen, withCString, withCStringLen, withCStringsLen
  , charIsRepresentable
  ) where

import Base.IOError
import Data.ByteString (ByteString)
import qualified Data.ByteString as Bytes
import qualified Data.ByteString.Char8 as Char8
import Data.ByteString.Unsafe (unsafeUseAsCStringLen)
import Data.Char (isAlphaNum, toUpper)
import qualified Data.Text as Text
import Data.Text.Encoding
import Foreign
import Foreign.C.String (CString, CStringLen)
import qualified Foreign.C.String as Utf8
import GHC.IO.Encoding (TextEncoding, textEncodingName)

-- | How to read and write, and the greatest character.
data Codec = Codec (CStringLen -> IO String) (String -> IO ByteString) Char

codec :: TextEncoding -> IO Codec
codec encoding = case map toUpper (filter isAlphaNum (takeWhile (/= '/') (textEncodingName encoding))) of
  "UTF8" -> pure (Codec Utf8.peekCStringLen (`Utf8.withCStringLen` Bytes.packCStringLen) maxBound)
  "UTF16BE" -> unicode decodeUtf16BE encodeUtf16BE
  "UTF16LE" -> unicode decodeUtf16LE encodeUtf16LE
  "UTF32BE" -> unicode decodeUtf32BE encodeUtf32BE
  "UTF32LE" -> unicode decodeUtf32LE encodeUtf32LE
  "ISO88591" -> bytewise '\xff'
  "ASCII" -> bytewise '\x7f'
  _ -> ioError (plainIOError UnsupportedOperation ("a string in memory cannot be in " ++ textEncodingName encoding))
  where
    unicode decode encode =
      pure (Codec (fmap (Text.unpack . decode) . Bytes.packCStringLen) (pure . encode . Text.pack) maxBound)
    bytewise = pure . Codec Utf8.peekCAStringLen (pure . Char8.pack)

-- | Reads a string.
peekCString :: TextEncoding -> CString -> IO String
peekCString encoding start = lengthArray0 0 start >>= curry (peekCStringLen encoding) start

peekCStringLen :: TextEncoding -> CStringLen -> IO String
peekCStringLen encoding string = codec encoding >>= \(Codec decode _ _) -> decode string

-- | A string in new memory, with a zero after it.
newCString :: TextEncoding -> String -> IO CString
newCString encoding = fmap fst . newCStringLen encoding

newCStringLen :: TextEncoding -> String -> IO CStringLen
newCStringLen encoding text = do
  Codec _ encode _ <- codec encoding
  bytes <- encode text
  unsafeUseAsCStringLen bytes $ \(source, size) ->
    callocBytes (size + 1) >>= \start -> (start, size) <$ copyBytes start source size

-- | A string in memory, during an action.
withCString :: TextEncoding -> String -> (CString -> IO a) -> IO a
withCString encoding text use = withCStringLen encoding text (use . fst)

withCStringLen :: TextEncoding -> String -> (CStringLen -> IO a) -> IO a
withCStringLen encoding text use = newCStringLen encoding text >>= \string -> use string <* free (fst string)

-- | An array of strings, and its length, during an action.
withCStringsLen :: TextEncoding -> [String] -> (Int -> Ptr CString -> IO a) -> IO a
withCStringsLen encoding texts use = withMany (withCString encoding) texts (`withArrayLen` use)

-- | Whether the encoding has the character.
charIsRepresentable :: TextEncoding -> Char -> IO Bool
charIsRepresentable encoding c =
  codec encoding >>= \(Codec _ _ greatest) -> (c <= greatest &&) <$> Utf8.charIsRepresentable c
