{-# LANGUAGE LambdaCase #-}

-- | Streams in a monad: how they are made, and the two walks from which the other operations follow.
module Data.Vector.Fusion.Stream.Core where

import Prelude hiding (enumFromThenTo, enumFromTo, replicate, take, (++))

infixr 5 ++

-- | An element and a new state, only a state, or the end.
data Step s a = Yield a s | Skip s | Done
  deriving Functor

-- | A step, and the first state.
data Stream m a = forall s. Stream (s -> m (Step s a)) s

-- | Changes a stream by a step of its own for each element.
through :: Monad m => (t -> a -> m (Step t b)) -> t -> Stream m a -> Stream m b
{-# INLINE through #-}
through change initial (Stream step start) = Stream next (start, initial)
  where
    next (s, t) = step s >>= \case
      Yield x later -> change t x >>= \case
        Yield y u -> pure (Yield y (later, u))
        Skip u -> pure (Skip (later, u))
        Done -> pure Done
      Skip later -> pure (Skip (later, t))
      Done -> pure Done

-- | Runs a stream. For each element a function is given how to go on, which it need not.
consume :: Monad m => ((t -> m r) -> t -> a -> m r) -> (t -> m r) -> t -> Stream m a -> m r
{-# INLINE consume #-}
consume visit finish initial (Stream step start) = go start initial
  where
    go s t = step s >>= \case
      Yield x later -> visit (go later) t x
      Skip later -> go later t
      Done -> finish t

-- * Sources

unfoldr :: Monad m => (s -> Maybe (a, s)) -> s -> Stream m a
{-# INLINE unfoldr #-}
unfoldr f = unfoldrM (pure . f)

unfoldrM :: Monad m => (s -> m (Maybe (a, s))) -> s -> Stream m a
{-# INLINE unfoldrM #-}
unfoldrM f = Stream (fmap (maybe Done (uncurry Yield)) . f)

unfoldrN :: Monad m => Int -> (s -> Maybe (a, s)) -> s -> Stream m a
{-# INLINE unfoldrN #-}
unfoldrN count f = take count . unfoldr f

unfoldrNM :: Monad m => Int -> (s -> m (Maybe (a, s))) -> s -> Stream m a
{-# INLINE unfoldrNM #-}
unfoldrNM count f = take count . unfoldrM f

unfoldrExactN :: Monad m => Int -> (s -> (a, s)) -> s -> Stream m a
{-# INLINE unfoldrExactN #-}
unfoldrExactN count f = unfoldrN count (Just . f)

unfoldrExactNM :: Monad m => Int -> (s -> m (a, s)) -> s -> Stream m a
{-# INLINE unfoldrExactNM #-}
unfoldrExactNM count f = unfoldrNM count (fmap Just . f)

iterateN :: Monad m => Int -> (a -> a) -> a -> Stream m a
{-# INLINE iterateN #-}
iterateN count f = iterateNM count (pure . f)

iterateNM :: Monad m => Int -> (a -> m a) -> a -> Stream m a
{-# INLINE iterateNM #-}
iterateNM count f first = unfoldrExactNM count (fmap (\x -> (x, Just x)) . maybe (pure first) f) Nothing

generate :: Monad m => Int -> (Int -> a) -> Stream m a
{-# INLINE generate #-}
generate count f = generateM count (pure . f)

generateM :: Monad m => Int -> (Int -> m a) -> Stream m a
{-# INLINE generateM #-}
generateM count f = Stream (\at -> if at < count then (\x -> Yield x $! at + 1) <$> f at else pure Done) 0

replicate :: Monad m => Int -> a -> Stream m a
{-# INLINE replicate #-}
replicate count = generate count . const

replicateM :: Monad m => Int -> m a -> Stream m a
{-# INLINE replicateM #-}
replicateM count = generateM count . const

empty :: Monad m => Stream m a
{-# INLINE empty #-}
empty = Stream (const (pure Done)) ()

singleton :: Monad m => a -> Stream m a
{-# INLINE singleton #-}
singleton = replicate 1

fromList :: Monad m => [a] -> Stream m a
{-# INLINE fromList #-}
fromList = Stream (pure . \case { x : rest -> Yield x rest; [] -> Done })

fromListN :: Monad m => Int -> [a] -> Stream m a
{-# INLINE fromListN #-}
fromListN count = take count . fromList

enumFromStepN :: (Num a, Monad m) => a -> a -> Int -> Stream m a
{-# INLINE enumFromStepN #-}
enumFromStepN first stride count = unfoldrExactN count (\ !x -> (x, x + stride)) first

enumFromTo :: (Enum a, Monad m) => a -> a -> Stream m a
{-# INLINE enumFromTo #-}
enumFromTo from to = fromList [from .. to]

enumFromThenTo :: (Enum a, Monad m) => a -> a -> a -> Stream m a
{-# INLINE enumFromThenTo #-}
enumFromThenTo from next to = fromList [from, next .. to]

-- * Joining and cutting

take :: Monad m => Int -> Stream m a -> Stream m a
{-# INLINE take #-}
take count (Stream step start) = Stream next (start, count)
  where
    next (s, left) = if left <= 0 then pure Done else flip fmap (step s) $ \case
      Yield x later -> Yield x (later, left - 1)
      Skip later -> Skip (later, left)
      Done -> Done

(++) :: Monad m => Stream m a -> Stream m a -> Stream m a
{-# INLINE (++) #-}
(++) (Stream first one) (Stream second other) = Stream next (Left one)
  where
    next = either (fmap (within Left (Skip (Right other))) . first) (fmap (within Right Done) . second)

-- | The step of an inner stream as one of an outer, given what follows its end.
within :: (s -> t) -> Step t a -> Step s a -> Step t a
{-# INLINE within #-}
within outer after = \case { Yield x s -> Yield x (outer s); Skip s -> Skip (outer s); Done -> after }

-- | Joins the streams of one step, from a state for each element.
flatten :: Monad m => (a -> m s) -> (s -> m (Step s b)) -> Stream m a -> Stream m b
{-# INLINE flatten #-}
flatten begin inner (Stream step start) = Stream next (start, Nothing)
  where
    next (s, Just t) = within (\u -> (s, Just u)) (Skip (s, Nothing)) <$> inner t
    next (s, Nothing) = step s >>= \case
      Yield x later -> (\t -> Skip (later, Just t)) <$> begin x
      Skip later -> pure (Skip (later, Nothing))
      Done -> pure Done

concatMapM :: Monad m => (a -> m (Stream m b)) -> Stream m a -> Stream m b
{-# INLINE concatMapM #-}
concatMapM f = flatten f (\(Stream step s) -> within (Stream step) Done <$> step s)

zipWithM :: Monad m => (a -> b -> m c) -> Stream m a -> Stream m b -> Stream m c
{-# INLINE zipWithM #-}
zipWithM f (Stream left one) (Stream right other) = Stream next (one, other, Nothing)
  where
    next (s, t, Nothing) = flip fmap (left s) $ \case
      Yield x later -> Skip (later, t, Just x)
      Skip later -> Skip (later, t, Nothing)
      Done -> Done
    next (s, t, Just x) = right t >>= \case
      Yield y later -> (`Yield` (s, later, Nothing)) <$> f x y
      Skip later -> pure (Skip (s, later, Just x))
      Done -> pure Done

-- | The same stream, in another monad.
trans :: (Monad m, Monad n) => (forall z. m z -> n z) -> Stream m a -> Stream n a
{-# INLINE trans #-}
trans change (Stream step start) = Stream (change . step) start
