-- | The instances that later versions of base have. The base-orphans package declares them by way of GHC's own
-- modules, so it is built in.
module Data.Orphans () where

import Data.Complex (Complex (..))
import Data.Functor.Classes
import Data.Functor.Compose (Compose (..))
import Data.Functor.Product (Product (..))

instance Eq1 Complex where
  liftEq equal (a :+ b) (c :+ d) = equal a c && equal b d

instance Show1 Complex where
  liftShowsPrec part _ precedence (a :+ b) = showParen (precedence > 6) (part 7 a . showString " :+ " . part 7 b)

instance Eq a => Eq2 ((,,) a) where
  liftEq2 second third (a, b, c) (d, e, f) = a == d && second b e && third c f

instance Ord a => Ord2 ((,,) a) where
  liftCompare2 second third (a, b, c) (d, e, f) = compare a d <> second b e <> third c f

instance Show a => Show2 ((,,) a) where
  liftShowsPrec2 second _ third _ _ (a, b, c) = tuple [shows a, second 0 b, third 0 c]

instance (Eq a, Eq b) => Eq1 ((,,) a b) where
  liftEq = liftEq2 (==)

instance (Ord a, Ord b) => Ord1 ((,,) a b) where
  liftCompare = liftCompare2 compare

instance (Show a, Show b) => Show1 ((,,) a b) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance (Eq a, Eq b) => Eq2 ((,,,) a b) where
  liftEq2 third fourth one other = liftEq2 third fourth (paired one) (paired other)

instance (Ord a, Ord b) => Ord2 ((,,,) a b) where
  liftCompare2 third fourth one other = liftCompare2 third fourth (paired one) (paired other)

instance (Show a, Show b) => Show2 ((,,,) a b) where
  liftShowsPrec2 third _ fourth _ _ (a, b, c, d) = tuple [shows a, shows b, third 0 c, fourth 0 d]

instance (Eq a, Eq b, Eq c) => Eq1 ((,,,) a b c) where
  liftEq = liftEq2 (==)

instance (Ord a, Ord b, Ord c) => Ord1 ((,,,) a b c) where
  liftCompare = liftCompare2 compare

instance (Show a, Show b, Show c) => Show1 ((,,,) a b c) where
  liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Semigroup (f (g a)) => Semigroup (Compose f g a) where
  Compose x <> Compose y = Compose (x <> y)

instance Monoid (f (g a)) => Monoid (Compose f g a) where
  mempty = Compose mempty

instance (Semigroup (f a), Semigroup (g a)) => Semigroup (Product f g a) where
  Pair a b <> Pair c d = Pair (a <> c) (b <> d)

instance (Monoid (f a), Monoid (g a)) => Monoid (Product f g a) where
  mempty = Pair mempty mempty

paired :: (a, b, c, d) -> ((a, b), c, d)
paired (a, b, c, d) = ((a, b), c, d)

tuple :: [ShowS] -> ShowS
tuple parts = showParen True (foldr1 (\part rest -> part . showChar ',' . rest) parts)
