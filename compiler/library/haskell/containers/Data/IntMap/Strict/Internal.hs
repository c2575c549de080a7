-- | "Data.IntMap.Strict", by the name of its implementation.
module Data.IntMap.Strict.Internal (module Data.IntMap.Strict) where

import Data.IntMap.Strict
