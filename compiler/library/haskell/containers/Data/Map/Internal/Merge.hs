-- | Merging maps by tactics, and the tactics that make no new values.
module Data.Map.Internal.Merge where

import Control.Applicative (liftA3)
import Data.Bool (bool)
import Data.Functor.Identity
import qualified Data.Map.Lazy as Map
import Data.Map.Internal.Tree

-- | What to do with a key that both maps have.
newtype WhenMatched f k a b c = WhenMatched (k -> a -> b -> f (Maybe c))

-- | What to do with the keys that only one map has.
newtype WhenMissing f k a b = WhenMissing (Map k a -> f (Map k b))

-- | A 'WhenMatched' without effects.
type SimpleWhenMatched = WhenMatched Identity

-- | A 'WhenMissing' without effects.
type SimpleWhenMissing = WhenMissing Identity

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

-- | Runs a tactic on one key.
runWhenMatched :: WhenMatched f k a b c -> k -> a -> b -> f (Maybe c)
runWhenMatched (WhenMatched tactic) = tactic

-- | Runs a tactic on one key.
runWhenMissing :: Functor f => WhenMissing f k a b -> k -> a -> f (Maybe b)
runWhenMissing (WhenMissing tactic) key value = fmap snd . Map.lookupMin <$> tactic (leaf key value)

-- | Drops the keys that only one map has.
dropMissing :: Applicative f => WhenMissing f k a b
dropMissing = WhenMissing (const (pure Tip))

-- | Keeps the entries that only one map has, as they are or with their values evaluated.
preserveMissing, preserveMissing' :: Applicative f => WhenMissing f k a a
preserveMissing = WhenMissing pure
preserveMissing' = WhenMissing (\tree -> pure $! Map.foldr seq tree tree)

-- | Keeps those entries that only one map has and that satisfy a predicate.
filterMissing :: Applicative f => (k -> a -> Bool) -> WhenMissing f k a a
filterMissing keep = WhenMissing (pure . Map.filterWithKey keep)

-- | 'filterMissing' with effects.
filterAMissing :: Applicative f => (k -> a -> f Bool) -> WhenMissing f k a a
filterAMissing keep =
  WhenMissing (Map.traverseMaybeWithKey (\key value -> bool Nothing (Just value) <$> keep key value))
