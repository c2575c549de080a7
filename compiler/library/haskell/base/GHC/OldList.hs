-- | "Data.List", by GHC's name for it.
module GHC.OldList (module Data.List) where

import Data.List
