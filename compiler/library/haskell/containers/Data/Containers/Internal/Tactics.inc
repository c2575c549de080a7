-- The merge tactics that make values: the body of the Lazy and Strict modules of Data.Map.Merge and Data.IntMap.Merge.
--
-- The including module defines KEY and KEYED as for Merge.inc, and imports `storedMaybe` and the map operations.

-- | Combines the two values of a key.
zipWithMatched :: Applicative f => (KEY -> a -> b -> c) -> WhenMatched f KEYED a b c
zipWithMatched f = zipWithMaybeMatched (\key x y -> Just (f key x y))

-- | Combines or drops the two values of a key.
zipWithMaybeMatched :: Applicative f => (KEY -> a -> b -> Maybe c) -> WhenMatched f KEYED a b c
zipWithMaybeMatched f = zipWithMaybeAMatched (\key x y -> pure (f key x y))

-- | 'zipWithMatched' with effects.
zipWithAMatched :: Applicative f => (KEY -> a -> b -> f c) -> WhenMatched f KEYED a b c
zipWithAMatched f = zipWithMaybeAMatched (\key x y -> Just <$> f key x y)

-- | 'zipWithMaybeMatched' with effects.
zipWithMaybeAMatched :: Applicative f => (KEY -> a -> b -> f (Maybe c)) -> WhenMatched f KEYED a b c
zipWithMaybeAMatched f = WhenMatched (\key x y -> storedMaybe <$> f key x y)

-- | Changes the value of a key that only one map has.
mapMissing :: Applicative f => (KEY -> a -> b) -> WhenMissing f KEYED a b
mapMissing f = WhenMissing (pure . Map.mapWithKey f)

-- | Changes or drops the value of a key that only one map has.
mapMaybeMissing :: Applicative f => (KEY -> a -> Maybe b) -> WhenMissing f KEYED a b
mapMaybeMissing f = WhenMissing (pure . Map.mapMaybeWithKey f)

-- | 'mapMissing' with effects.
traverseMissing :: Applicative f => (KEY -> a -> f b) -> WhenMissing f KEYED a b
traverseMissing f = WhenMissing (Map.traverseWithKey f)

-- | 'mapMaybeMissing' with effects.
traverseMaybeMissing :: Applicative f => (KEY -> a -> f (Maybe b)) -> WhenMissing f KEYED a b
traverseMaybeMissing f = WhenMissing (Map.traverseMaybeWithKey f)

-- | Applies a function to what a tactic gives.
mapWhenMatched :: Functor f => (c -> d) -> WhenMatched f KEYED a b c -> WhenMatched f KEYED a b d
mapWhenMatched f (WhenMatched tactic) = WhenMatched (\key x y -> storedMaybe . fmap f <$> tactic key x y)

-- | Applies a function to what a tactic gives.
mapWhenMissing :: Functor f => (b -> c) -> WhenMissing f KEYED a b -> WhenMissing f KEYED a c
mapWhenMissing f (WhenMissing tactic) = WhenMissing (fmap (Map.map f) . tactic)
