{-# LANGUAGE CPP #-}

-- | Finite maps with integer keys, whose operations leave values unevaluated.
module Data.IntMap.Lazy (module Data.IntMap.Lazy, module Data.IntMap.Internal.Shared) where

import Data.Containers.Internal.Lazy
#include "Internal/Values.inc"
