{-# LANGUAGE CPP #-}

-- | Merging two maps with 'Int' keys by saying what happens to each kind of key, leaving values unevaluated.
module Data.IntMap.Merge.Lazy (module Data.IntMap.Merge.Lazy, module Tactics, WhenMatched, WhenMissing) where

import Data.Containers.Internal.Lazy
import Data.IntMap.Internal.Merge (WhenMatched (..), WhenMissing (..))
import Data.IntMap.Internal.Merge as Tactics hiding (WhenMatched (..), WhenMissing (..))
import qualified Data.IntMap.Lazy as Map

#define KEY Map.Key
#define KEYED
#include "../../Containers/Internal/Tactics.inc"
