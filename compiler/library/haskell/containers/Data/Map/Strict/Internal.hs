-- | "Data.Map.Strict" and its merges, with the nodes of the tree.
module Data.Map.Strict.Internal (Map (..), Size, module Data.Map.Strict, module Data.Map.Merge.Strict) where

import Data.Map.Internal (Map (..), Size)
import Data.Map.Merge.Strict
import Data.Map.Strict
