{-# LANGUAGE CPP #-}

-- | Merging two maps by saying what happens to each kind of key, evaluating each value that is stored.
module Data.Map.Merge.Strict (module Data.Map.Merge.Strict, module Tactics, WhenMatched, WhenMissing) where

import Data.Containers.Internal.Strict
import qualified Data.Map.Strict as Map
#include "../Internal/Tactics.inc"
