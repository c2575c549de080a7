-- The types of merge tactics, and the tactics that make no new values, for Data.Map.Merge and Data.IntMap.Merge.
--
-- The including module defines the types MAP and KEY, and KEYED as the key's type parameter if there is one.
-- It imports the lazy operations as `Map`.

import Control.Applicative (liftA2, liftA3)
import qualified Control.Category as Category
import Control.Monad (ap, (>=>))
import Data.Bool (bool)
import Data.Functor.Identity

-- | What to do with a key that both maps have.
newtype WhenMatched f KEYED a b c = WhenMatched (KEY -> a -> b -> f (Maybe c))
  deriving (Functor)

-- | What to do with the keys that only one map has.
newtype WhenMissing f KEYED a b = WhenMissing (MAP a -> f (MAP b))
  deriving (Functor)

-- | A 'WhenMatched' without effects.
type SimpleWhenMatched = WhenMatched Identity

-- | A 'WhenMissing' without effects.
type SimpleWhenMissing = WhenMissing Identity

-- | Runs a tactic on one key.
runWhenMatched :: WhenMatched f KEYED a b c -> KEY -> a -> b -> f (Maybe c)
runWhenMatched (WhenMatched tactic) = tactic

-- | Runs a tactic on one key.
runWhenMissing :: Functor f => WhenMissing f KEYED a b -> KEY -> a -> f (Maybe b)
runWhenMissing (WhenMissing tactic) key value = fmap snd . Map.lookupMin <$> tactic (Map.singleton key value)

-- | Drops the keys that only one map has.
dropMissing :: Applicative f => WhenMissing f KEYED a b
dropMissing = WhenMissing (const (pure Map.empty))

-- | Keeps the entries that only one map has.
preserveMissing :: Applicative f => WhenMissing f KEYED a a
preserveMissing = WhenMissing pure

-- | Keeps those entries that only one map has and that satisfy a predicate.
filterMissing :: Applicative f => (KEY -> a -> Bool) -> WhenMissing f KEYED a a
filterMissing keep = WhenMissing (pure . Map.filterWithKey keep)

-- | 'filterMissing' with effects.
filterAMissing :: Applicative f => (KEY -> a -> f Bool) -> WhenMissing f KEYED a a
filterAMissing keep =
  WhenMissing (Map.traverseMaybeWithKey (\key value -> bool Nothing (Just value) <$> keep key value))

-- | Applies a function to the value before a tactic sees it.
lmapWhenMissing :: (x -> a) -> WhenMissing f KEYED a b -> WhenMissing f KEYED x b
lmapWhenMissing f (WhenMissing tactic) = WhenMissing (tactic . fmap f)

-- | Applies a function to the first value before a tactic sees it.
contramapFirstWhenMatched :: (x -> a) -> WhenMatched f KEYED a b c -> WhenMatched f KEYED x b c
contramapFirstWhenMatched f (WhenMatched tactic) = WhenMatched (\key -> tactic key . f)

-- | Applies a function to the second value before a tactic sees it.
contramapSecondWhenMatched :: (x -> b) -> WhenMatched f KEYED a b c -> WhenMatched f KEYED a x c
contramapSecondWhenMatched f (WhenMatched tactic) = WhenMatched (\key first -> tactic key first . f)

-- A tactic is an action that may look at the key and the values, and may give up the entry.

instance Monad f => Applicative (WhenMatched f KEYED a b) where
  pure result = WhenMatched (\_ _ _ -> pure (Just result))
  (<*>) = ap

instance Monad f => Monad (WhenMatched f KEYED a b) where
  WhenMatched tactic >>= next =
    WhenMatched (\key x y -> tactic key x y >>= maybe (pure Nothing) (\result -> runWhenMatched (next result) key x y))

instance Monad f => Category.Category (WhenMatched f KEYED a) where
  id = WhenMatched (\_ _ y -> pure (Just y))
  WhenMatched second . WhenMatched first = WhenMatched (\key x -> first key x >=> maybe (pure Nothing) (second key x))

instance Monad f => Applicative (WhenMissing f KEYED a) where
  pure result = WhenMissing (pure . (result <$))
  (<*>) = ap

instance Monad f => Monad (WhenMissing f KEYED a) where
  tactic >>= next = WhenMissing $ Map.traverseMaybeWithKey $ \key x ->
    runWhenMissing tactic key x >>= maybe (pure Nothing) (\result -> runWhenMissing (next result) key x)

instance Monad f => Category.Category (WhenMissing f KEYED) where
  id = preserveMissing
  second . first = WhenMissing $ Map.traverseMaybeWithKey $ \key ->
    runWhenMissing first key >=> maybe (pure Nothing) (runWhenMissing second key)
