{-# LANGUAGE CPP #-}

-- | Merging two maps by saying what happens to each kind of key, evaluating each value that is stored.
module Data.Map.Merge.Strict (module Data.Map.Merge.Strict, module Tactics, WhenMatched, WhenMissing) where

import Data.Containers.Internal.Strict
import Data.Map.Internal.Merge (WhenMatched (..), WhenMissing (..))
import Data.Map.Internal.Merge as Tactics hiding
  (WhenMatched (..), WhenMissing (..), contramapFirstWhenMatched, contramapSecondWhenMatched, lmapWhenMissing)
import qualified Data.Map.Strict as Map

#define KEY k
#define KEYED k
#include "../../Containers/Internal/Tactics.inc"
