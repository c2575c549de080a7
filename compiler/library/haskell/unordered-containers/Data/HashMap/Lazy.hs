{-# LANGUAGE CPP #-}

-- | Finite maps with hashed keys, whose operations leave values unevaluated.
module Data.HashMap.Lazy (module Data.HashMap.Lazy, module Data.HashMap.Internal.Shared, keysSet) where

import Data.Containers.Internal.Lazy
#include "Internal/Values.inc"
