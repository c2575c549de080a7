-- | The encodings of text, and their names.
module Base.Encoding
  ( utf8_bom, latin1, utf16, utf16be, utf16le, utf32, utf32be, utf32le, mkTextEncoding, fileSystemEncoding
  ) where

import Base.Bytes (packString)
import Base.Char (isAlphaNum, toUpper)
import Base.Encoding.CodePages
import Base.Handle.Types
import Base.IOError
import Base.Primitive

-- | An encoding that has yet to be told what to do with a byte or a character that does not fit. The numbers
-- of both are those of @stream.setEncoding@.
type Scheme = Int -> TextEncoding

scheme :: String -> Int -> Scheme
scheme name number onFailure = TextEncoding name (\stream -> streamSetEncoding stream number onFailure)

utf8Scheme, latin1Scheme, utf16Scheme, utf16beScheme, utf16leScheme, utf32Scheme, utf32beScheme, utf32leScheme :: Scheme
utf8Scheme = scheme "UTF-8" 0
latin1Scheme = scheme "ISO-8859-1" 3
utf16Scheme = scheme "UTF-16" 5
utf16beScheme = scheme "UTF-16BE" 6
utf16leScheme = scheme "UTF16-LE" 7
utf32Scheme = scheme "UTF-32" 8
utf32beScheme = scheme "UTF-32BE" 9
utf32leScheme = scheme "UTF-32LE" 10

-- | 'utf8_bom', 'utf16' and 'utf32' write a byte-order mark, and read one if it is there.
utf8_bom, latin1, utf16, utf16be, utf16le, utf32, utf32be, utf32le :: TextEncoding
utf8_bom = scheme "UTF-8BOM" 1 0
latin1 = latin1Scheme 0
utf16 = utf16Scheme 0
utf16be = utf16beScheme 0
utf16le = utf16leScheme 0
utf32 = utf32Scheme 0
utf32be = utf32beScheme 0
utf32le = utf32leScheme 0

-- | UTF-8 in which any bytes survive a round trip.
fileSystemEncoding :: TextEncoding
fileSystemEncoding = utf8Scheme 3

-- | The encoding with this name. After @\/\/IGNORE@ it drops what does not fit, after @\/\/TRANSLIT@ it replaces
-- that, and after @\/\/ROUNDTRIP@ it keeps a bad byte as a surrogate.
mkTextEncoding :: String -> IO TextEncoding
mkTextEncoding fullName = maybe unknown pure (schemeNamed name <*> lookup suffix suffixes)
  where
    (name, suffix) = break (== '/') fullName
    suffixes = zip ["", "//IGNORE", "//TRANSLIT", "//ROUNDTRIP"] [0 ..]
    unknown = ioError (plainIOError NoSuchThing ("unknown encoding:" ++ fullName)) { ioe_location = "mkTextEncoding" }

schemeNamed :: String -> Maybe Scheme
schemeNamed name = case canonical (map toUpper (filter isAlphaNum name)) of
  "" | null name -> Just (scheme "" 0)
  "UTF8" -> Just utf8Scheme
  "UTF16" -> Just utf16Scheme
  "UTF16BE" -> Just utf16beScheme
  "UTF16LE" -> Just utf16leScheme
  "UTF32" -> Just utf32Scheme
  "UTF32BE" -> Just utf32beScheme
  "UTF32LE" -> Just utf32leScheme
  "ISO88591" -> Just latin1Scheme
  "ASCII" -> Just (scheme name 4)
  "USASCII" -> Just (scheme "ASCII" 4)
  key -> codePage <$> lookup key codePages
  where
    codePage upperHalf onFailure = TextEncoding name $ \stream ->
      streamSetEncoding stream 4 onFailure >> streamSetCodePage stream (packString upperHalf)

-- | The usual name for one of the others that an encoding has.
canonical :: String -> String
canonical key = case span (> '9') key of
  (family, number)
    | family `elem` ["WINDOWS", "IBM", ""], not (null number) -> "CP" ++ number
    | family `elem` ["LATIN", "L"], Just part <- lookup number latinParts -> "ISO8859" ++ show part
    | key `elem` ["ANSIX341968", "ISO646US", "US"] -> "USASCII"
    | key == "MAC" -> "MACINTOSH"
    | otherwise -> key
  where latinParts = zip (map show [1 :: Int ..]) [1, 2, 3, 4, 9, 10, 13, 14, 15, 16 :: Int]
