{-# LANGUAGE ViewPatterns #-}

-- | C's functions on characters and strings, in the C locale.
module Base.Libc.Text where

import Base.Libc.Memory
import Control.Monad (unless)
import Data.Char
import Data.Char.WCWidth (wcwidth)
import Data.List (findIndex, isPrefixOf, tails)
import Data.Maybe (fromMaybe, listToMaybe)
import Data.Ratio ((%))
import Foreign hiding (void)
import Foreign.C

-- * Characters

-- | A class of ASCII. A member gives the bit that the GNU library has for the class.
inClass :: CInt -> (Char -> Bool) -> CInt -> CInt
inClass flag holds code = if code >= 0 && code < 128 && holds (chr (fromIntegral code)) then flag else 0

c'isupper, c'islower, c'isalpha, c'isdigit, c'isxdigit, c'isspace, c'isprint, c'isgraph, c'isblank, c'iscntrl,
  c'ispunct, c'isalnum, c'isascii, c'toupper, c'tolower, c'u_iswspace :: CInt -> CInt
c'isupper = inClass 256 isAsciiUpper
c'islower = inClass 512 isAsciiLower
c'isalpha = inClass 1024 isLetter
c'isdigit = inClass 2048 isDigit
c'isxdigit = inClass 4096 isHexDigit
c'isspace = inClass 8192 isSpace
c'isprint = inClass 16384 isPrint
c'isgraph = inClass 32768 (\c -> c > ' ' && c < '\DEL')
c'isblank = inClass 1 (`elem` " \t")
c'iscntrl = inClass 2 isControl
c'ispunct = inClass 4 (\c -> isPunctuation c || isSymbol c)
c'isalnum = inClass 8 isAlphaNum
c'isascii = inClass 1 (const True)
c'toupper code = if c'islower code /= 0 then code - 32 else code
c'tolower code = if c'isupper code /= 0 then code + 32 else code
c'u_iswspace = fromBool . isSpace . chr . fromIntegral

-- | The columns that a character takes on a terminal, or -1 for a control.
c'wcwidth :: CWchar -> CInt
c'wcwidth code = if code < 0 || code > 0x10ffff then -1 else fromIntegral (wcwidth (chr (fromIntegral code)))

-- * Strings

c'strlen :: CString -> IO CSize
c'strlen start = fromIntegral <$> lengthArray0 0 start

c'strnlen :: Ptr Word8 -> CSize -> IO CSize
c'strnlen start limit =
  (\end -> if end == nullPtr then limit else fromIntegral (end `minusPtr` start)) <$> c'memchr start 0 limit

c'strcmp, c'strcasecmp :: Ptr Word8 -> Ptr Word8 -> IO CInt
c'strcmp one other = c'strncmp one other maxBound
c'strcasecmp one other = c'strncasecmp one other maxBound

c'strncmp, c'strncasecmp :: Ptr Word8 -> Ptr Word8 -> CSize -> IO CInt
c'strncmp = compareUntil (== 0) id
c'strncasecmp = compareUntil (== 0) (fromIntegral . c'tolower . fromIntegral)

c'strcpy, c'strcat :: CString -> CString -> IO CString
c'strcpy target source = target <$ (lengthArray0 0 source >>= copyBytes target source . (+ 1))
c'strcat target source = c'strncat target source maxBound

c'strncpy, c'strncat :: CString -> CString -> CSize -> IO CString
c'strncpy target source limit = do
  size <- fromIntegral <$> c'strnlen (castPtr source) limit
  copyBytes target source size
  target <$ fillBytes (target `plusPtr` size) 0 (fromIntegral limit - size)
c'strncat target source limit = do
  end <- plusPtr target <$> lengthArray0 0 target
  size <- fromIntegral <$> c'strnlen (castPtr source) limit
  copyBytes end source size
  target <$ pokeElemOff end size 0

c'strdup :: CString -> IO CString
c'strdup source = peekArray0 0 source >>= newArray0 0

-- | The place of a position, given how to find that in the string and its zero.
placeIn :: CString -> ([CChar] -> Maybe Int) -> IO CString
placeIn start position = maybe nullPtr (plusPtr start) . position . (++ [0]) <$> peekArray0 0 start

c'strchr, c'strrchr :: CString -> CInt -> IO CString
c'strchr start wanted = placeIn start (findIndex (== fromIntegral wanted))
c'strrchr start wanted =
  placeIn start (listToMaybe . reverse . map fst . filter ((== fromIntegral wanted) . snd) . zip [0 ..])

c'strstr :: CString -> CString -> IO CString
c'strstr start needle = peekArray0 0 needle >>= \wanted -> placeIn start (findIndex (wanted `isPrefixOf`) . tails)

c'strspn, c'strcspn :: CString -> CString -> IO CSize
c'strspn = spanning elem
c'strcspn = spanning notElem

spanning :: (CChar -> [CChar] -> Bool) -> CString -> CString -> IO CSize
spanning passes start set = do
  members <- peekArray0 0 set
  fromIntegral . length . takeWhile (`passes` members) <$> peekArray0 0 start

-- * Numbers from strings

c'atoi :: CString -> IO CInt
c'atoi start = fromIntegral <$> c'atol start

c'atol, c'atoll :: CString -> IO CLong
c'atol start = c'strtol start nullPtr 10
c'atoll = c'atol

c'atof :: CString -> IO Double
c'atof start = c'strtod start nullPtr

c'strtol, c'strtoll :: CString -> Ptr CString -> CInt -> IO CLong
c'strtol start end base =
  fromInteger . max (-bit 63) . min (bit 63 - 1) <$> scanSigned start end (scanWhole (fromIntegral base))
c'strtoll = c'strtol

c'strtod :: CString -> Ptr CString -> IO Double
c'strtod start end = scanSigned start end scanDecimal

-- | Reads a number after white space and a sign, and notes where it ends unless that is not wanted.
scanSigned :: Num a => CString -> Ptr CString -> (String -> Maybe (a, String)) -> IO a
scanSigned start end unsigned = do
  text <- peekCAString start
  let (number, rest) = fromMaybe (0, text) (withSign unsigned (dropWhile (\c -> isAscii c && isSpace c) text))
  number <$ unless (end == nullPtr) (poke end (start `plusPtr` (length text - length rest)))

withSign :: Num a => (String -> Maybe (a, String)) -> String -> Maybe (a, String)
withSign unsigned ('-' : text) = (\(number, rest) -> (negate number, rest)) <$> unsigned text
withSign unsigned ('+' : text) = unsigned text
withSign unsigned text = unsigned text

-- | Digits in a base. For base 0 their prefix tells which.
scanWhole :: Int -> String -> Maybe (Integer, String)
scanWhole base ('0' : (toLower -> 'x') : rest@(next : _)) | base `elem` [0, 16], isHexDigit next = digitsIn 16 rest
scanWhole 0 text = digitsIn (if take 1 text == "0" then 8 else 10) text
scanWhole base text = digitsIn base text

digitsIn :: Int -> String -> Maybe (Integer, String)
digitsIn base text = case span ((< base) . value) text of
  ([], _) -> Nothing
  (digits, rest) -> Just (foldl' (\n c -> n * toInteger base + toInteger (value c)) 0 digits, rest)
  where value c = if isDigit c then ord c - 48 else if isAscii c && isLetter c then ord (toLower c) - 87 else base

scanDecimal :: String -> Maybe (Double, String)
scanDecimal text = case span isDigit text of
  (whole, '.' : (span isDigit -> (fraction, rest))) -> scaled (whole ++ fraction) (length fraction) rest
  (whole, rest) -> scaled whole 0 rest
  where
    scaled digits places rest = do
      (mantissa, _) <- digitsIn 10 digits
      let (power, after) = fromMaybe (0, rest) (powerOfTen rest)
          reach = toInteger (length digits + 400)
      Just (fromRational (mantissa % 10 ^ (places :: Int) * 10 ^^ max (-reach) (min reach power)), after)
    powerOfTen (marker : rest) | toLower marker == 'e' = withSign (digitsIn 10) rest
    powerOfTen _ = Nothing
