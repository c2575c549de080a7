-- | Converting between lazy text and bytes. Decoding UTF-16 and UTF-32 needs the whole of the input.
module Data.Text.Lazy.Encoding
  ( encodeUtf8, encodeUtf8Builder, decodeUtf8, decodeUtf8', decodeUtf8With, decodeASCII, decodeLatin1
  , encodeUtf16BE, encodeUtf16LE, decodeUtf16BE, decodeUtf16LE, decodeUtf16BEWith, decodeUtf16LEWith
  , encodeUtf32BE, encodeUtf32LE, decodeUtf32BE, decodeUtf32LE, decodeUtf32BEWith, decodeUtf32LEWith
  , decodeUtf8Lenient, encodeUtf8BuilderEscaped
  ) where

import Data.ByteString.Builder (Builder, lazyByteString)
import qualified Data.ByteString as Strict (ByteString)
import Data.ByteString.Builder.Prim (BoundedPrim)
import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as ByteString
import qualified Data.Text as Strict (Text)
import qualified Data.Text.Encoding as Strict
import Data.Text.Encoding.Error
import Data.Text.Lazy (Text, fromChunks, fromStrict, toChunks)
import Data.Word (Word8)

-- | The text in an encoding.
encodeUtf8, encodeUtf16BE, encodeUtf16LE, encodeUtf32BE, encodeUtf32LE :: Text -> ByteString
encodeUtf8 = eachChunk Strict.encodeUtf8
encodeUtf16BE = eachChunk Strict.encodeUtf16BE
encodeUtf16LE = eachChunk Strict.encodeUtf16LE
encodeUtf32BE = eachChunk Strict.encodeUtf32BE
encodeUtf32LE = eachChunk Strict.encodeUtf32LE

-- | The text in UTF-8, as a builder.
encodeUtf8Builder :: Text -> Builder
encodeUtf8Builder = lazyByteString . encodeUtf8

-- | The text that bytes encode. Invalid input throws a 'UnicodeException'.
decodeUtf8, decodeASCII, decodeLatin1, decodeUtf16BE, decodeUtf16LE, decodeUtf32BE, decodeUtf32LE :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeASCII = decodeUtf8
decodeLatin1 = fromChunks . map Strict.decodeLatin1 . ByteString.toChunks
decodeUtf16BE = atOnce Strict.decodeUtf16BE
decodeUtf16LE = atOnce Strict.decodeUtf16LE
decodeUtf32BE = atOnce Strict.decodeUtf32BE
decodeUtf32LE = atOnce Strict.decodeUtf32LE

-- | The text that UTF-8 encodes, or why there is none.
decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = fmap fromStrict . Strict.decodeUtf8' . ByteString.toStrict

-- | The text that bytes encode, with a handler for each bad byte.
decodeUtf8With, decodeUtf16BEWith, decodeUtf16LEWith, decodeUtf32BEWith, decodeUtf32LEWith
  :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError = fromChunks . go (Strict.streamDecodeUtf8With onError mempty) . ByteString.toChunks
  where
    go (Strict.Some text unfinished continue) chunks = text : case chunks of
      [] -> [Strict.decodeUtf8With onError unfinished]
      chunk : later -> go (continue chunk) later
decodeUtf16BEWith = atOnce . Strict.decodeUtf16BEWith
decodeUtf16LEWith = atOnce . Strict.decodeUtf16LEWith
decodeUtf32BEWith = atOnce . Strict.decodeUtf32BEWith
decodeUtf32LEWith = atOnce . Strict.decodeUtf32LEWith

eachChunk :: (Strict.Text -> Strict.ByteString) -> Text -> ByteString
eachChunk encode = ByteString.fromChunks . map encode . toChunks

atOnce :: (Strict.ByteString -> Strict.Text) -> ByteString -> Text
atOnce decode = fromStrict . decode . ByteString.toStrict

-- | The text that UTF-8 encodes, with U+FFFD for each bad byte.
decodeUtf8Lenient :: ByteString -> Text
decodeUtf8Lenient = decodeUtf8With lenientDecode

-- | The text in UTF-8, with an encoding of one's own for ASCII.
encodeUtf8BuilderEscaped :: BoundedPrim Word8 -> Text -> Builder
encodeUtf8BuilderEscaped escape = foldMap (Strict.encodeUtf8BuilderEscaped escape) . toChunks
