-- | "Data.IntSet", by the name of its implementation. The tree is not that of containers.
module Data.IntSet.Internal (module Data.IntSet) where

import Data.IntSet
