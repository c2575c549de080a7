{-# LANGUAGE NoImplicitPrelude #-}

-- | Types whose values can be combined.
module Base.Semigroup
  ( Semigroup (..), Monoid (..), NonEmpty (..)
  , stimesMonoid, stimesIdempotent, stimesIdempotentMonoid
  ) where

import Base.Core
import Base.List
import Base.Num
import Base.Real

infixr 6 <>
infixr 5 :|

-- | A list with at least one element.
data NonEmpty a = a :| [a]

-- | Types with an associative operation.
class Semigroup a where
  (<>) :: a -> a -> a
  sconcat :: NonEmpty a -> a
  stimes :: Integral b => b -> a -> a
  sconcat (x :| xs) = foldr1 (<>) (x : xs)
  stimes count x
    | count <= 0 = error "stimes: positive multiplier expected"
    | otherwise = combineCopies (<>) x (toInteger count)

-- | Semigroups with an identity.
class Semigroup a => Monoid a where
  mempty :: a
  mappend :: a -> a -> a
  mconcat :: [a] -> a
  mappend = (<>)
  mconcat = foldr mappend mempty

-- | 'stimes' for a monoid, where no copies make 'mempty'.
stimesMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesMonoid count x = case compare count 0 of
  LT -> error "stimesMonoid: negative multiplier"
  EQ -> mempty
  GT -> combineCopies (<>) x (toInteger count)

-- | 'stimes' for a semigroup in which @x <> x@ is @x@.
stimesIdempotent :: Integral b => b -> a -> a
stimesIdempotent count x = if count <= 0 then error "stimesIdempotent: positive multiplier expected" else x

-- | 'stimes' for a monoid in which @x <> x@ is @x@.
stimesIdempotentMonoid :: (Integral b, Monoid a) => b -> a -> a
stimesIdempotentMonoid count x = case compare count 0 of
  LT -> error "stimesIdempotentMonoid: negative multiplier"
  EQ -> mempty
  GT -> x

instance Semigroup [a] where
  (<>) = (++)
  stimes count xs
    | count < 0 = error "stimes: [], negative multiplier"
    | otherwise = copies (toInteger count)
    where copies n = if n == 0 then [] else xs ++ copies (n - 1)

instance Monoid [a] where
  mempty = []
  {-# INLINE mconcat #-}
  mconcat lists = concat lists

instance Semigroup (NonEmpty a) where
  ~(x :| xs) <> ~(y :| ys) = x :| (xs ++ y : ys)

instance Semigroup Ordering where
  EQ <> next = next
  decided <> _ = decided
  stimes = stimesIdempotentMonoid

instance Monoid Ordering where
  mempty = EQ

instance Semigroup a => Semigroup (Maybe a) where
  Nothing <> y = y
  x <> Nothing = x
  Just x <> Just y = Just (x <> y)
  stimes _ Nothing = Nothing
  stimes count (Just x) = case compare count 0 of
    LT -> error "stimes: Maybe, negative multiplier"
    EQ -> Nothing
    GT -> Just (stimes count x)

instance Semigroup a => Monoid (Maybe a) where
  mempty = Nothing

instance Semigroup (Either a b) where
  Left _ <> y = y
  x <> _ = x

instance Semigroup b => Semigroup (a -> b) where
  f <> g = \x -> f x <> g x
  stimes count f = \x -> stimes count (f x)

instance Monoid b => Monoid (a -> b) where
  mempty = \_ -> mempty

instance Semigroup a => Semigroup (IO a) where
  (<>) = liftA2 (<>)

instance Monoid a => Monoid (IO a) where
  mempty = pure mempty

instance Semigroup () where
  _ <> _ = ()
  sconcat _ = ()
  stimes _ _ = ()

instance Monoid () where
  mempty = ()
  mconcat _ = ()
