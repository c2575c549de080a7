-- | Everything about maps that is the same in the lazy and the strict interface.
module Data.Map.Internal.Shared (Map, valid, keysSet, argSet, restrictKeys, withoutKeys, module Shared) where

import Data.Containers.Internal.Lazy
import Data.Map.Internal.Build
import Data.Map.Internal.Combine as Shared
import Data.Map.Internal.Fold as Shared
import Data.Map.Internal.Instances ()
import Data.Map.Internal.Query as Shared
import Data.Map.Internal.Subset as Shared
import Data.Map.Internal.Tree
import Data.Semigroup (Arg (..))
import Data.Set.Internal (Set (Set))
import qualified Data.Set.Internal as Set

-- | The set of keys.
keysSet :: Map k a -> Set k
keysSet tree = Set (mapEntries store (\_ _ -> ()) tree)

-- | The entries whose keys are in a set.
restrictKeys :: Ord k => Map k a -> Set k -> Map k a
restrictKeys tree (Set wanted) = intersection tree wanted

-- | The entries whose keys are not in a set.
withoutKeys :: Ord k => Map k a -> Set k -> Map k a
withoutKeys tree (Set unwanted) = difference tree unwanted

-- | The set of entries, which compare by their keys.
argSet :: Map k a -> Set (Arg k a)
argSet = Set.fromDistinctAscList . map (uncurry Arg) . toList
