{-# LANGUAGE CPP #-}

-- | Merging maps by tactics.
module Data.Map.Internal.Merge where

import Data.Map.Internal.Tree
import qualified Data.Map.Lazy as Map

#define MAP Map k
#define KEY k
#define KEYED k
#include "../../Containers/Internal/Merge.inc"

-- | Merges two maps, given tactics for keys only in the first, only in the second, and in both.
merge
  :: Ord k
  => SimpleWhenMissing k a c -> SimpleWhenMissing k b c -> SimpleWhenMatched k a b c -> Map k a -> Map k b -> Map k c
merge onlyFirst onlySecond both first second = runIdentity (mergeA onlyFirst onlySecond both first second)

-- | 'merge' with effects, in ascending order of keys.
mergeA
  :: (Applicative f, Ord k)
  => WhenMissing f k a c -> WhenMissing f k b c -> WhenMatched f k a b c -> Map k a -> Map k b -> f (Map k c)
mergeA missing@(WhenMissing onlyFirst) (WhenMissing onlySecond) (WhenMatched both) = go
  where
    go first Tip = onlyFirst first
    go Tip second = onlySecond second
    go (Node _ key value left right) second = case splitAround key second of
      Split low found high ->
        let middle = maybe (runWhenMissing missing key value) (both key value) found
        in liftA3 (\below new above -> linkMaybe key new below above) (go left low) middle (go right high)

-- | 'preserveMissing' that evaluates the values.
preserveMissing' :: Applicative f => WhenMissing f k a a
preserveMissing' = WhenMissing (\tree -> pure $! Map.foldr seq tree tree)
