-- | Encodings of text. Their insides are the machine's.
module GHC.IO.Encoding.Types (TextEncoding, textEncodingName) where

import GHC.IO.Encoding
