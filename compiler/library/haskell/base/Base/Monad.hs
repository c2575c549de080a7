{-# LANGUAGE NoImplicitPrelude #-}

-- | Combinators of actions.
module Base.Monad
  ( void, join, guard, forever, (>=>), (<=<), (<$!>), ap, liftM, liftM2, liftM3, liftM4, liftM5
  , mfilter, filterM, mapAndUnzipM, zipWithM, zipWithM_, foldM, foldM_, replicateM, replicateM_
  ) where

import Base.Core
import Base.Foldable (Foldable, foldlM, sequenceA_)
import Base.List
import Base.Num
import Base.Traversable

infixl 4 <$!>
infixr 1 >=>, <=<

-- | Drops the result.
void :: Functor f => f a -> f ()
void action = () <$ action

-- | Runs an action, and then the action that it gives.
join :: Monad m => m (m a) -> m a
join action = action >>= id

-- | Fails unless the condition holds.
guard :: Alternative f => Bool -> f ()
{-# INLINE guard #-}
guard condition = if condition then pure () else empty

-- | Repeats an action without end.
forever :: Applicative f => f a -> f b
{-# INLINE forever #-}
forever action = let loop = action *> loop in loop

-- | Composition of functions with effects, from left to right.
(>=>) :: Monad m => (a -> m b) -> (b -> m c) -> a -> m c
f >=> g = \x -> f x >>= g

-- | Composition of functions with effects, from right to left.
(<=<) :: Monad m => (b -> m c) -> (a -> m b) -> a -> m c
g <=< f = f >=> g

-- | '<$>' that evaluates the result.
(<$!>) :: Monad m => (a -> b) -> m a -> m b
f <$!> action = action >>= \x -> return $! f x

-- | '<*>', from '>>='.
ap :: Monad m => m (a -> b) -> m a -> m b
ap mf mx = mf >>= \f -> liftM f mx

-- | 'fmap', from '>>='.
liftM :: Monad m => (a -> r) -> m a -> m r
liftM f ma = ma >>= \a -> return (f a)

-- | Applies a function to the results of two actions.
liftM2 :: Monad m => (a -> b -> r) -> m a -> m b -> m r
liftM2 f ma mb = ma >>= \a -> liftM (f a) mb

-- | Applies a function to the results of three actions.
liftM3 :: Monad m => (a -> b -> c -> r) -> m a -> m b -> m c -> m r
liftM3 f ma mb mc = ma >>= \a -> liftM2 (f a) mb mc

-- | Applies a function to the results of four actions.
liftM4 :: Monad m => (a -> b -> c -> d -> r) -> m a -> m b -> m c -> m d -> m r
liftM4 f ma mb mc md = ma >>= \a -> liftM3 (f a) mb mc md

-- | Applies a function to the results of five actions.
liftM5 :: Monad m => (a -> b -> c -> d -> e -> r) -> m a -> m b -> m c -> m d -> m e -> m r
liftM5 f ma mb mc md me = ma >>= \a -> liftM4 (f a) mb mc md me

-- | Fails unless the result passes the test.
mfilter :: MonadPlus m => (a -> Bool) -> m a -> m a
mfilter test action = action >>= \x -> if test x then return x else mzero

-- | 'filter' with a test that has effects.
filterM :: Applicative m => (a -> m Bool) -> [a] -> m [a]
{-# INLINE filterM #-}
filterM test xs = foldr (\x rest -> liftA2 (\keep ys -> if keep then x : ys else ys) (test x) rest) (pure []) xs

-- | Maps to pairs, and gives the two lists.
mapAndUnzipM :: Applicative m => (a -> m (b, c)) -> [a] -> m ([b], [c])
mapAndUnzipM f xs = unzip <$> traverse f xs

-- | 'zipWith' with a function that has effects.
zipWithM :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m [c]
{-# INLINE zipWithM #-}
zipWithM f xs ys = traverse id (zipWith f xs ys)

-- | 'zipWithM', dropping the results.
zipWithM_ :: Applicative m => (a -> b -> m c) -> [a] -> [b] -> m ()
{-# INLINE zipWithM_ #-}
zipWithM_ f xs ys = sequenceA_ (zipWith f xs ys)

-- | A left fold whose steps have effects.
foldM :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m b
{-# INLINE foldM #-}
foldM f start xs = foldlM f start xs

-- | 'foldM', dropping the result.
foldM_ :: (Foldable t, Monad m) => (b -> a -> m b) -> b -> t a -> m ()
{-# INLINE foldM_ #-}
foldM_ f start xs = foldlM f start xs >> return ()

-- | The results of running an action this many times.
replicateM :: Applicative m => Int -> m a -> m [a]
{-# INLINE replicateM #-}
replicateM count action = go count
  where go n = if n <= 0 then pure [] else liftA2 (:) action (go (n - 1))

-- | Runs an action this many times.
replicateM_ :: Applicative m => Int -> m a -> m ()
{-# INLINE replicateM_ #-}
replicateM_ count action = go count
  where go n = if n <= 0 then pure () else action *> go (n - 1)
