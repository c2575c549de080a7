-- | "Data.Word", by GHC's name for it.
module GHC.Word (module Data.Word) where

import Data.Word
