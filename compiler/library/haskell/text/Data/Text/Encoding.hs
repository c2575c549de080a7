-- | Converting between text and bytes.
module Data.Text.Encoding
  ( encodeUtf8, encodeUtf8Builder, decodeUtf8, decodeUtf8', decodeUtf8With, decodeASCII, decodeLatin1
  , encodeUtf16BE, encodeUtf16LE, decodeUtf16BE, decodeUtf16LE, decodeUtf16BEWith, decodeUtf16LEWith
  , encodeUtf32BE, encodeUtf32LE, decodeUtf32BE, decodeUtf32LE, decodeUtf32BEWith, decodeUtf32LEWith
  , Decoding (..), streamDecodeUtf8, streamDecodeUtf8With
  , decodeUtf8Lenient, decodeASCII', decodeASCIIPrefix, encodeUtf8BuilderEscaped
  ) where

import Control.Exception (evaluate, try)
import Data.Array (listArray, (!))
import Data.Bits
import qualified Data.ByteString as ByteString
import Data.ByteString.Builder (Builder, byteString, toLazyByteString)
import Data.ByteString.Builder.Prim (BoundedPrim, primBounded)
import qualified Data.ByteString.Char8 as Char8
import Data.ByteString.Internal.Slice (ByteString (..))
import qualified Data.ByteString.Lazy as Lazy
import Data.Char (chr, ord)
import Data.Maybe (fromMaybe, maybeToList)
import qualified Data.Text as Text
import Data.Text.Encoding.Error
import Data.Text.Internal.Utf8 (Text (..), wellFormedUpTo)
import Data.Word (Word8)
import System.IO.Unsafe (unsafePerformIO)

-- | The text in UTF-8, in constant time.
encodeUtf8 :: Text -> ByteString
encodeUtf8 (Text bytes) = bytes

-- | The text in UTF-8.
encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = byteString . encodeUtf8

-- | The text that bytes encode. Invalid input throws a 'UnicodeException'.
decodeUtf8, decodeASCII, decodeLatin1, decodeUtf16BE, decodeUtf16LE, decodeUtf32BE, decodeUtf32LE :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeASCII = decodeUtf8
decodeLatin1 bytes = fromMaybe (Text.pack (Char8.unpack bytes)) (decodeASCII' bytes)
decodeUtf16BE = decodeUtf16BEWith strictDecode
decodeUtf16LE = decodeUtf16LEWith strictDecode
decodeUtf32BE = decodeUtf32BEWith strictDecode
decodeUtf32LE = decodeUtf32LEWith strictDecode

-- | The text that UTF-8 encodes, or why there is none.
decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = unsafePerformIO . try . evaluate . decodeUtf8

-- | The text that UTF-8 encodes, with a handler for each bad byte.
decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError (Slice bytes start end) = mconcat (from start)
  where
    from at =
      let stop = wellFormedUpTo bytes at end in Text (Slice bytes at stop) : if stop == end then [] else repair stop
    repair at = foldMap Text.singleton (onError cause (Just (ByteString.head (Slice bytes at end)))) : from (at + 1)
    cause = "Data.Text.Internal.Encoding.decodeUtf8: Invalid UTF-8 stream"

-- | The text so far, the bytes of a character that is not complete, and how to go on with more bytes.
data Decoding = Some Text ByteString (ByteString -> Decoding)

instance Show Decoding where
  showsPrec precedence (Some text unfinished _) = showParen (precedence > 10) $
    showString "Some " . showsPrec 11 text . showChar ' ' . showsPrec 11 unfinished . showString " _"

-- | Starts to decode UTF-8 that comes in pieces.
streamDecodeUtf8 :: ByteString -> Decoding
streamDecodeUtf8 = streamDecodeUtf8With strictDecode

-- | 'streamDecodeUtf8' with a handler for each bad byte.
streamDecodeUtf8With :: OnDecodeError -> ByteString -> Decoding
streamDecodeUtf8With onError input =
  Some (decodeUtf8With onError complete) unfinished (streamDecodeUtf8With onError . (unfinished <>))
  where
    (complete, unfinished) = ByteString.splitAt (ByteString.length input - pending) input
    -- The leading ones of a character's first byte count its bytes.
    pending = case ByteString.spanEnd (\byte -> byte .&. 0xc0 == 0x80) input of
      (front, trailing)
        | Just (_, lead) <- ByteString.unsnoc front, lead < 0xf5
        , let seen = ByteString.length trailing + 1, seen < countLeadingZeros (complement lead) -> seen
        | otherwise -> 0

-- | The text in UTF-16 or UTF-32, with the most (BE) or the least (LE) significant byte of each unit first.
encodeUtf16BE, encodeUtf16LE, encodeUtf32BE, encodeUtf32LE :: Text -> ByteString
encodeUtf16BE = encodeUnits [8, 0] surrogates
encodeUtf16LE = encodeUnits [0, 8] surrogates
encodeUtf32BE = encodeUnits [24, 16, 8, 0] pure
encodeUtf32LE = encodeUnits [0, 8, 16, 24] pure

-- | The text that UTF-16 or UTF-32 encodes, with a handler for each bad byte.
decodeUtf16BEWith, decodeUtf16LEWith, decodeUtf32BEWith, decodeUtf32LEWith :: OnDecodeError -> ByteString -> Text
decodeUtf16BEWith = decodeUnits "16BE" [8, 0]
decodeUtf16LEWith = decodeUnits "16LE" [0, 8]
decodeUtf32BEWith = decodeUnits "32BE" [24, 16, 8, 0]
decodeUtf32LEWith = decodeUnits "32LE" [0, 8, 16, 24]

-- | For each byte of a unit in turn, the position of its lowest bit.
type ByteOrder = [Int]

surrogates :: Int -> [Int]
surrogates code
  | code < 0x10000 = [code]
  | otherwise = [0xd800 + (code - 0x10000) `shiftR` 10, 0xdc00 + (code .&. 0x3ff)]

encodeUnits :: ByteOrder -> (Int -> [Int]) -> Text -> ByteString
encodeUnits order units text =
  ByteString.pack [fromIntegral (unit `shiftR` low) | c <- Text.unpack text, unit <- units (ord c), low <- order]

decodeUnits :: String -> ByteOrder -> OnDecodeError -> ByteString -> Text
decodeUnits name order onError = Text.pack . go . ByteString.unpack
  where
    go [] = []
    go input@(_ : afterByte) = case unitOf input of
      Just (code, rest)
        | code < 0xd800 || (code > 0xdfff && code <= 0x10ffff) -> chr code : go rest
        | length order == 2, code < 0xdc00, Just (low, after) <- unitOf rest, low .&. 0xfc00 == 0xdc00 ->
            chr (0x10000 + (code - 0xd800) `shiftL` 10 + low - 0xdc00) : go after
      _ -> maybeToList (onError cause Nothing) ++ go afterByte
    unitOf :: [Word8] -> Maybe (Int, [Word8])
    unitOf input = case splitAt (length order) input of
      (unit, rest) | length unit == length order -> Just (sum (zipWith (shiftL . fromIntegral) unit order), rest)
      _ -> Nothing
    cause = "Data.Text.Internal.Encoding.Fusion.streamUtf" ++ name ++ ": Invalid UTF-" ++ name ++ " stream"

-- | The text that UTF-8 encodes, with U+FFFD for each bad byte.
decodeUtf8Lenient :: ByteString -> Text
decodeUtf8Lenient = decodeUtf8With lenientDecode

-- | The text of the bytes before the first that is not ASCII, and the rest.
decodeASCIIPrefix :: ByteString -> (Text, ByteString)
decodeASCIIPrefix bytes = case ByteString.span (< 0x80) bytes of (ascii, rest) -> (Text ascii, rest)

-- | The text of bytes that are all ASCII.
decodeASCII' :: ByteString -> Maybe Text
decodeASCII' bytes = if ByteString.all (< 0x80) bytes then Just (Text bytes) else Nothing

-- | The text in UTF-8, with an encoding of one's own for ASCII. That leaves most characters as they are, so a table
-- notes which, and each run of those is copied whole.
encodeUtf8BuilderEscaped :: BoundedPrim Word8 -> Text -> Builder
encodeUtf8BuilderEscaped escape = runs . encodeUtf8
  where
    isKept = listArray (0, 127) [toLazyByteString (primBounded escape byte) == Lazy.singleton byte | byte <- [0 .. 127]]
    runs bytes = case ByteString.span (\byte -> byte > 127 || isKept ! (fromIntegral byte :: Int)) bytes of
      (kept, rest) -> case ByteString.uncons rest of
        Nothing -> byteString kept
        Just (byte, later) -> byteString kept <> primBounded escape byte <> runs later
