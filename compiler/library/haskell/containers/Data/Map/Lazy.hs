{-# LANGUAGE CPP #-}

-- | Finite maps with ordered keys, whose operations leave values unevaluated.
module Data.Map.Lazy (module Data.Map.Lazy, module Data.Map.Internal.Shared) where

import Data.Containers.Internal.Lazy
#include "Internal/Values.inc"
