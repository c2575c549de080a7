{-# LANGUAGE CPP #-}

-- | Finite maps with ordered keys, whose operations evaluate each value that they store.
module Data.Map.Strict (module Data.Map.Strict, module Data.Map.Internal.Shared) where

import Data.Containers.Internal.Strict
#include "Internal/Values.inc"
