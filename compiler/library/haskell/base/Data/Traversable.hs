-- | Structures that can be mapped over with effects.
module Data.Traversable (module Base.Traversable, fmapDefault, foldMapDefault, mapAccumM, forAccumM) where

import Base.Traversable
import Data.Functor.Const
import Data.Functor.Identity

-- | 'fmap', from 'traverse'.
fmapDefault :: Traversable t => (a -> b) -> t a -> t b
fmapDefault f = runIdentity . traverse (Identity . f)

-- | 'foldMap', from 'traverse'.
foldMapDefault :: (Traversable t, Monoid m) => (a -> m) -> t a -> m
foldMapDefault f = getConst . traverse (Const . f)

-- | 'mapAccumL' with effects.
mapAccumM :: (Monad m, Traversable t) => (s -> a -> m (s, b)) -> s -> t a -> m (s, t b)
mapAccumM step start xs = runThreading (traverse (\x -> Threading (`step` x)) xs) start

forAccumM :: (Monad m, Traversable t) => s -> t a -> (s -> a -> m (s, b)) -> m (s, t b)
forAccumM start xs step = mapAccumM step start xs

newtype Threading s m a = Threading { runThreading :: s -> m (s, a) }
  deriving Functor

instance Monad m => Applicative (Threading s m) where
  pure x = Threading (\s -> pure (s, x))
  first <*> second = Threading (\s -> runThreading first s >>= \(next, f) -> fmap f <$> runThreading second next)
