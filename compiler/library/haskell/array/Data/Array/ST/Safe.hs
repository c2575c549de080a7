-- | "Data.Array.ST", by its older name.
module Data.Array.ST.Safe (module Data.Array.ST) where

import Data.Array.ST
