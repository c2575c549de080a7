{-# LANGUAGE CPP #-}

-- | Merging two maps by saying what happens to each kind of key, leaving values unevaluated.
module Data.Map.Merge.Lazy (module Data.Map.Merge.Lazy, module Tactics, WhenMatched, WhenMissing) where

import Data.Containers.Internal.Lazy
import Data.Map.Internal.Merge (WhenMatched (..), WhenMissing (..))
import Data.Map.Internal.Merge as Tactics hiding (WhenMatched (..), WhenMissing (..))
import qualified Data.Map.Lazy as Map

#define KEY k
#define KEYED k
#include "../../Containers/Internal/Tactics.inc"
