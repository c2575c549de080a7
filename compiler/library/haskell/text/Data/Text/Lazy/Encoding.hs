-- | Converting between lazy text and UTF-8. Decoding needs the whole of its input.
module Data.Text.Lazy.Encoding (encodeUtf8, decodeUtf8, decodeUtf8', decodeUtf8With, decodeLatin1) where

import Data.ByteString.Lazy (ByteString)
import qualified Data.ByteString.Lazy as ByteString
import qualified Data.Text.Encoding as Strict
import Data.Text.Encoding.Error
import Data.Text.Lazy (Text, fromChunks, fromStrict, toChunks)

-- | The text in UTF-8.
encodeUtf8 :: Text -> ByteString
encodeUtf8 = ByteString.fromChunks . map Strict.encodeUtf8 . toChunks

-- | The text that bytes encode. Invalid input throws a 'UnicodeException'.
decodeUtf8, decodeLatin1 :: ByteString -> Text
decodeUtf8 = decodeUtf8With strictDecode
decodeLatin1 = fromChunks . map Strict.decodeLatin1 . ByteString.toChunks

-- | The text that UTF-8 encodes, or why there is none.
decodeUtf8' :: ByteString -> Either UnicodeException Text
decodeUtf8' = fmap fromStrict . Strict.decodeUtf8' . ByteString.toStrict

-- | The text that UTF-8 encodes, with a handler for each bad byte.
decodeUtf8With :: OnDecodeError -> ByteString -> Text
decodeUtf8With onError = fromStrict . Strict.decodeUtf8With onError . ByteString.toStrict
