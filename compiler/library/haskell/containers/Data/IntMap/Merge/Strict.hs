{-# LANGUAGE CPP #-}

-- | Merging two maps with 'Int' keys by saying what happens to each kind of key, evaluating each value that is stored.
module Data.IntMap.Merge.Strict (module Data.IntMap.Merge.Strict, module Tactics, WhenMatched, WhenMissing) where

import Data.Containers.Internal.Strict
import Data.IntMap.Internal.Merge (WhenMatched (..), WhenMissing (..))
import Data.IntMap.Internal.Merge as Tactics hiding
  (WhenMatched (..), WhenMissing (..), contramapFirstWhenMatched, contramapSecondWhenMatched, lmapWhenMissing)
import qualified Data.IntMap.Strict as Map

#define KEY Map.Key
#define KEYED
#include "../../Containers/Internal/Tactics.inc"
