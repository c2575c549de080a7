{-# LANGUAGE CPP #-}

-- | Merging two maps by saying what happens to each kind of key, leaving values unevaluated.
module Data.Map.Merge.Lazy (module Data.Map.Merge.Lazy, module Tactics, WhenMatched, WhenMissing) where

import Data.Containers.Internal.Lazy
import qualified Data.Map.Lazy as Map
#include "../Internal/Tactics.inc"
