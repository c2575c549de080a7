-- | "Data.Array.MArray", by its older name.
module Data.Array.MArray.Safe (module Data.Array.MArray) where

import Data.Array.MArray
