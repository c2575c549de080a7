-- | What to do with bytes that are not valid in an encoding.
module Data.Text.Encoding.Error where

import Control.DeepSeq
import Control.Exception
import Data.Word (Word8)
import Numeric (showHex)

-- | A failure to decode a byte or to encode a character, with a description.
data UnicodeException = DecodeError String (Maybe Word8) | EncodeError String (Maybe Char)
  deriving (Eq)

instance Show UnicodeException where
  show (DecodeError cause (Just byte)) = "Cannot decode byte '\\x" ++ showHex byte "': " ++ cause
  show (DecodeError cause Nothing) = "Cannot decode input: " ++ cause
  show (EncodeError cause (Just c)) = "Cannot encode character '\\x" ++ showHex (fromEnum c) "': " ++ cause
  show (EncodeError cause Nothing) = "Cannot encode input: " ++ cause

instance Exception UnicodeException
instance NFData UnicodeException where rnf = rnf . show

-- | Given a description and the bad input, gives what to put in its place, if anything.
type OnError a b = String -> Maybe a -> Maybe b

-- | What to do with a bad byte.
type OnDecodeError = OnError Word8 Char

-- | What to do with a bad character.
type OnEncodeError = OnError Char Word8

-- | Throws a 'DecodeError', or puts in U+FFFD.
strictDecode, lenientDecode :: OnDecodeError
strictDecode cause byte = throw (DecodeError cause byte)
lenientDecode = replace '\xfffd'

-- | Throws an 'EncodeError'.
strictEncode :: OnEncodeError
strictEncode cause c = throw (EncodeError cause c)

-- | Leaves the bad input out.
ignore :: OnError a b
ignore _ _ = Nothing

-- | Puts a value in place of the bad input.
replace :: b -> OnError a b
replace substitute _ _ = Just substitute
