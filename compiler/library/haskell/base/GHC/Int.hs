-- | "Data.Int", by GHC's name for it.
module GHC.Int (module Data.Int) where

import Data.Int
