-- | Where one text occurs in another.
module Data.Text.Internal.Search (indices) where

import qualified Data.Text as Text
import Data.Text.Unsafe (lengthWord8)

-- | The offsets in bytes of the occurrences that do not overlap.
indices :: Text.Text -> Text.Text -> [Int]
indices needle text = if Text.null needle then [] else map (lengthWord8 . fst) (Text.breakOnAll needle text)
