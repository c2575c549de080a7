{-# LANGUAGE CPP #-}

-- | Finite maps with hashed keys, whose operations evaluate each value that they store.
module Data.HashMap.Strict (module Data.HashMap.Strict, module Data.HashMap.Internal.Shared, keysSet) where

import Data.Containers.Internal.Strict
#include "Internal/Values.inc"
