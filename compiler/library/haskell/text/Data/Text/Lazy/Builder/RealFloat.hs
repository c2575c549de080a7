-- | Writing floating-point numbers into a text builder.
module Data.Text.Lazy.Builder.RealFloat (FPFormat (..), realFloat, formatRealFloat) where

import Data.Text.Lazy.Builder
import Numeric

-- | With an exponent, without one, or as 'show' would choose.
data FPFormat = Exponent | Fixed | Generic
  deriving (Enum, Read, Show)

-- | A number as 'show' writes it.
realFloat :: RealFloat a => a -> Builder
realFloat = formatRealFloat Generic Nothing

-- | A number in a format, with so many decimal places or with all that it needs.
formatRealFloat :: RealFloat a => FPFormat -> Maybe Int -> a -> Builder
formatRealFloat format places x = fromString (style places x "")
  where
    style = case format of
      Exponent -> showEFloat
      Fixed -> showFFloat
      Generic -> showGFloat
