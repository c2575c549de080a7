-- | Structures that have at least one element. Import this module qualified, or hide the Prelude's names.
module Data.Foldable1
  ( Foldable1 (..), foldr1, foldr1', foldl1, foldl1', intercalate1
  , foldrM1, foldlM1, foldrMapM1, foldlMapM1, maximumBy, minimumBy
  ) where

import Control.Monad ((>=>))
import Data.Complex
import qualified Data.Foldable as Foldable
import Data.Functor.Compose
import Data.Functor.Identity
import qualified Data.Functor.Product as Functor
import qualified Data.Functor.Sum as Functor
import Data.List.NonEmpty (NonEmpty (..))
import qualified Data.List.NonEmpty as NonEmpty
import Data.Monoid (Alt (..), Ap (..))
import Data.Ord (Down)
import Data.Semigroup
import Data.Tree (Tree (..))
import GHC.Tuple (Solo)
import Prelude hiding (foldl1, foldr1, head, last, maximum, minimum)

-- | Define 'foldMap1' or 'foldrMap1'. A fold with @Map@ starts from what a function makes of the first element that it
-- meets, and one with a prime evaluates each step.
class Foldable t => Foldable1 t where
  fold1 :: Semigroup m => t m -> m
  fold1 = foldMap1 id

  foldMap1, foldMap1' :: Semigroup m => (a -> m) -> t a -> m
  foldMap1 f = foldrMap1 f ((<>) . f)
  foldMap1' f = foldlMap1' f (\sofar x -> sofar <> f x)

  toNonEmpty :: t a -> NonEmpty a
  toNonEmpty xs = case foldMap1 (\x -> Prepend (x :|)) xs of Prepend elements -> elements []

  maximum, minimum :: Ord a => t a -> a
  maximum = foldl1' max
  minimum = foldl1' min

  head, last :: t a -> a
  head = getFirst . foldMap1 First
  last = getLast . foldMap1 Last

  foldrMap1, foldrMap1' :: (a -> b) -> (a -> b -> b) -> t a -> b
  foldrMap1 final step xs = case toNonEmpty xs of x :| rest -> from x rest
    where
      from x [] = final x
      from x (next : rest) = step x (from next rest)
  foldrMap1' final step = foldlMap1' final (flip step) . NonEmpty.reverse . toNonEmpty

  foldlMap1, foldlMap1' :: (a -> b) -> (b -> a -> b) -> t a -> b
  foldlMap1 start step xs = case toNonEmpty xs of x :| rest -> foldl step (start x) rest
  foldlMap1' start step xs = case toNonEmpty xs of x :| rest -> Foldable.foldl' step (start x) rest

-- | Elements that are yet to be put before a list.
newtype Prepend a = Prepend ([a] -> NonEmpty a)

instance Semigroup (Prepend a) where
  Prepend front <> back = Prepend (\rest -> front (case back of Prepend later -> NonEmpty.toList (later rest)))

foldr1, foldr1', foldl1, foldl1' :: Foldable1 t => (a -> a -> a) -> t a -> a
foldr1 = foldrMap1 id
foldr1' = foldrMap1' id
foldl1 = foldlMap1 id
foldl1' = foldlMap1' id

-- | Combines the elements, with a value between each two.
intercalate1 :: (Foldable1 t, Semigroup m) => m -> t m -> m
intercalate1 separator = foldr1 (\x rest -> x <> separator <> rest)

-- | The folds with effects.
foldrM1, foldlM1 :: (Foldable1 t, Monad m) => (a -> a -> m a) -> t a -> m a
foldrM1 = foldrMapM1 pure
foldlM1 = foldlMapM1 pure

foldrMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (a -> b -> m b) -> t a -> m b
foldrMapM1 final step = foldrMap1 final (\x later -> later >>= step x)

foldlMapM1 :: (Foldable1 t, Monad m) => (a -> m b) -> (b -> a -> m b) -> t a -> m b
foldlMapM1 start step xs = case toNonEmpty xs of x :| rest -> start x >>= foldr (\y -> ((`step` y) >=>)) pure rest

-- | The last of the greatest elements, and the first of the least.
maximumBy, minimumBy :: Foldable1 t => (a -> a -> Ordering) -> t a -> a
maximumBy order = foldl1' (\best x -> if order best x == GT then best else x)
minimumBy order = foldl1' (\best x -> if order best x == GT then x else best)

instance Foldable1 NonEmpty where { foldMap1 f = sconcat . fmap f; toNonEmpty = id }
instance Foldable1 Tree where { foldMap1 f = foldMap1 f . toNonEmpty; toNonEmpty = listed }
instance Foldable1 Complex where foldMap1 f (x :+ y) = f x <> f y

listed :: Foldable t => t a -> NonEmpty a
listed = NonEmpty.fromList . Foldable.toList

-- | 'foldMap1' for a structure of exactly one element.
only :: Foldable t => (a -> m) -> t a -> m
only f = f . NonEmpty.head . listed

instance Foldable1 ((,) a) where foldMap1 = only
instance Foldable1 Down where foldMap1 = only
instance Foldable1 Dual where foldMap1 = only
instance Foldable1 First where foldMap1 = only
instance Foldable1 Identity where foldMap1 = only
instance Foldable1 Last where foldMap1 = only
instance Foldable1 Max where foldMap1 = only
instance Foldable1 Min where foldMap1 = only
instance Foldable1 Product where foldMap1 = only
instance Foldable1 Solo where foldMap1 = only
instance Foldable1 Sum where foldMap1 = only

instance Foldable1 f => Foldable1 (Alt f) where foldMap1 f = foldMap1 f . getAlt
instance Foldable1 f => Foldable1 (Ap f) where foldMap1 f = foldMap1 f . getAp
instance (Foldable1 f, Foldable1 g) => Foldable1 (Compose f g) where foldMap1 f = foldMap1 (foldMap1 f) . getCompose

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Product f g) where
  foldMap1 f (Functor.Pair xs ys) = foldMap1 f xs <> foldMap1 f ys

instance (Foldable1 f, Foldable1 g) => Foldable1 (Functor.Sum f g) where
  foldMap1 f (Functor.InL xs) = foldMap1 f xs
  foldMap1 f (Functor.InR ys) = foldMap1 f ys
