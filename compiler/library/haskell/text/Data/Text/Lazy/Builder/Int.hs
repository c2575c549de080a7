-- | Writing whole numbers into a text builder.
module Data.Text.Lazy.Builder.Int (decimal, hexadecimal) where

import Base.Primitive (integerShow)
import Data.ByteString.Internal.Slice (fromBytes)
import Data.Text.Internal.Utf8 (Text (..))
import Data.Text.Lazy.Builder
import Numeric (showHex)

-- | A number in decimal, and one that is not negative in hexadecimal.
decimal, hexadecimal :: Integral a => a -> Builder
decimal = fromText . Text . fromBytes . integerShow . toInteger
hexadecimal number
  | number < 0 = error "Data.Text.Lazy.Builder.Int.hexadecimal: applied to negative number"
  | otherwise = fromString (showHex (toInteger number) "")
