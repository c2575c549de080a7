{-# LANGUAGE NoImplicitPrelude #-}

-- | Structures that can be mapped over with effects.
module Base.Traversable (Traversable (..), for, forM, mapAccumL, mapAccumR) where

import Base.Accumulating
import Base.Core
import Base.Foldable (Foldable)

-- | Structures whose elements can be replaced, in order, by the results of actions.
class (Functor t, Foldable t) => Traversable t where
  traverse :: Applicative f => (a -> f b) -> t a -> f (t b)
  sequenceA :: Applicative f => t (f a) -> f (t a)
  mapM :: Monad m => (a -> m b) -> t a -> m (t b)
  sequence :: Monad m => t (m a) -> m (t a)
  traverse f xs = sequenceA (fmap f xs)
  sequenceA actions = traverse id actions
  {-# INLINE mapM #-}
  mapM f xs = traverse f xs
  sequence actions = sequenceA actions

instance Traversable [] where
  {-# INLINE traverse #-}
  traverse f xs = foldr (\x rest -> liftA2 (:) (f x) rest) (pure []) xs

instance Traversable Maybe where
  traverse _ Nothing = pure Nothing
  traverse f (Just x) = Just <$> f x

instance Traversable (Either e) where
  traverse _ (Left e) = pure (Left e)
  traverse f (Right x) = Right <$> f x

instance Traversable ((,) a) where
  traverse f (a, x) = (,) a <$> f x

-- | 'traverse' with its arguments swapped.
for :: (Traversable t, Applicative f) => t a -> (a -> f b) -> f (t b)
{-# INLINE for #-}
for xs f = traverse f xs

-- | 'mapM' with its arguments swapped.
forM :: (Traversable t, Monad m) => t a -> (a -> m b) -> m (t b)
{-# INLINE forM #-}
forM xs f = mapM f xs

-- | Maps with a state that passes from left to right.
mapAccumL :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
{-# INLINE mapAccumL #-}
mapAccumL f start xs = runAccumulating (traverse (accumulate f) xs) start

-- | Maps with a state that passes from right to left.
mapAccumR :: Traversable t => (s -> a -> (s, b)) -> s -> t a -> (s, t b)
{-# INLINE mapAccumR #-}
mapAccumR f start xs = runAccumulating (unreversed (traverse (Reversed . accumulate f) xs)) start
