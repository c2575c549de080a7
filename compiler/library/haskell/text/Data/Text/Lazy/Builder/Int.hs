-- | Writing whole numbers into a text builder.
module Data.Text.Lazy.Builder.Int (decimal, hexadecimal) where

import Data.Text.Lazy.Builder
import Numeric (showHex)

-- | A number in decimal, and one that is not negative in hexadecimal.
decimal, hexadecimal :: Integral a => a -> Builder
decimal = fromString . show . toInteger
hexadecimal number = fromString (showHex (toInteger number) "")
