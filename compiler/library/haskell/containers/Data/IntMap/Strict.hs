{-# LANGUAGE CPP #-}

-- | Finite maps with integer keys, whose operations evaluate each value that they store.
module Data.IntMap.Strict (module Data.IntMap.Strict, module Data.IntMap.Internal.Shared) where

import Data.Containers.Internal.Strict
#include "Internal/Values.inc"
