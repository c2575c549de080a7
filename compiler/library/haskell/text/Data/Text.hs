-- | Packed Unicode text. Import this module qualified.
module Data.Text (Text, module Operations) where

import Data.Text.Internal.Case as Operations
import Data.Text.Internal.Characters as Operations
import Data.Text.Internal.Newer as Operations
import Data.Text.Internal.Substrings as Operations
import Data.Text.Internal.Utf8 (Text)
