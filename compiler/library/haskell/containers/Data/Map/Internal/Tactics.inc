-- The merge tactics that make values: the body of both Data.Map.Merge.Lazy and Data.Map.Merge.Strict.

import Data.Map.Internal.Merge (WhenMatched (..), WhenMissing (..))
import Data.Map.Internal.Merge as Tactics hiding (WhenMatched (..), WhenMissing (..))

-- | Combines the two values of a key.
zipWithMatched :: Applicative f => (k -> a -> b -> c) -> WhenMatched f k a b c
zipWithMatched f = zipWithMaybeMatched (\key x y -> Just (f key x y))

-- | Combines or drops the two values of a key.
zipWithMaybeMatched :: Applicative f => (k -> a -> b -> Maybe c) -> WhenMatched f k a b c
zipWithMaybeMatched f = zipWithMaybeAMatched (\key x y -> pure (f key x y))

-- | 'zipWithMatched' with effects.
zipWithAMatched :: Applicative f => (k -> a -> b -> f c) -> WhenMatched f k a b c
zipWithAMatched f = zipWithMaybeAMatched (\key x y -> Just <$> f key x y)

-- | 'zipWithMaybeMatched' with effects.
zipWithMaybeAMatched :: Applicative f => (k -> a -> b -> f (Maybe c)) -> WhenMatched f k a b c
zipWithMaybeAMatched f = WhenMatched (\key x y -> storedMaybe <$> f key x y)

-- | Changes the value of a key that only one map has.
mapMissing :: Applicative f => (k -> a -> b) -> WhenMissing f k a b
mapMissing f = WhenMissing (pure . Map.mapWithKey f)

-- | Changes or drops the value of a key that only one map has.
mapMaybeMissing :: Applicative f => (k -> a -> Maybe b) -> WhenMissing f k a b
mapMaybeMissing f = WhenMissing (pure . Map.mapMaybeWithKey f)

-- | 'mapMissing' with effects.
traverseMissing :: Applicative f => (k -> a -> f b) -> WhenMissing f k a b
traverseMissing f = WhenMissing (Map.traverseWithKey f)

-- | 'mapMaybeMissing' with effects.
traverseMaybeMissing :: Applicative f => (k -> a -> f (Maybe b)) -> WhenMissing f k a b
traverseMaybeMissing f = WhenMissing (Map.traverseMaybeWithKey f)

-- | Applies a function to what a tactic gives.
mapWhenMatched :: Functor f => (c -> d) -> WhenMatched f k a b c -> WhenMatched f k a b d
mapWhenMatched f (WhenMatched tactic) = WhenMatched (\key x y -> storedMaybe . fmap f <$> tactic key x y)

-- | Applies a function to what a tactic gives.
mapWhenMissing :: Functor f => (b -> c) -> WhenMissing f k a b -> WhenMissing f k a c
mapWhenMissing f (WhenMissing tactic) = WhenMissing (fmap (Map.map f) . tactic)
