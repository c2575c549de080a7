{-# LANGUAGE NoImplicitPrelude #-}

-- | The applicative functors behind @mapAccumL@ and @mapAccumR@.
module Base.Accumulating (Accumulating (..), accumulate, Reversed (..)) where

import Base.Core

-- | A lazy state transformer.
newtype Accumulating s a = Accumulating { runAccumulating :: s -> (s, a) }

-- | One step, for one element.
accumulate :: (s -> a -> (s, b)) -> a -> Accumulating s b
accumulate f x = Accumulating (`f` x)

instance Functor (Accumulating s) where
  fmap f (Accumulating run) = Accumulating (\s -> let (next, x) = run s in (next, f x))

instance Applicative (Accumulating s) where
  pure x = Accumulating (\s -> (s, x))
  liftA2 f (Accumulating first) (Accumulating second) = Accumulating $ \s ->
    let (middle, x) = first s
        (end, y) = second middle
     in (end, f x y)

-- | The same effects, in the opposite order.
newtype Reversed f a = Reversed { unreversed :: f a }

instance Functor f => Functor (Reversed f) where
  fmap f (Reversed action) = Reversed (fmap f action)

instance Applicative f => Applicative (Reversed f) where
  pure x = Reversed (pure x)
  liftA2 f (Reversed first) (Reversed second) = Reversed (liftA2 (flip f) second first)
