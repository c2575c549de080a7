-- | Structures with two kinds of element that can be reduced to a summary.
module Data.Bifoldable
  ( Bifoldable (..), biList, bifoldr', bifoldl', bifoldr1, bifoldl1, bifoldrM, bifoldlM
  , bitraverse_, bifor_, bimapM_, biforM_, bisequence_, bisequenceA_, biasum, bimsum
  , binull, bilength, bielem, binotElem, bimaximum, biminimum, bimaximumBy, biminimumBy, bisum, biproduct
  , biconcat, biconcatMap, biand, bior, biany, biall, bifind
  ) where

import Control.Applicative
import Data.Foldable

-- | Define 'bifoldMap' or 'bifoldr'.
class Bifoldable p where
  bifold :: Monoid m => p m m -> m
  bifoldMap :: Monoid m => (a -> m) -> (b -> m) -> p a b -> m
  bifoldr :: (a -> c -> c) -> (b -> c -> c) -> c -> p a b -> c
  bifoldl :: (c -> a -> c) -> (c -> b -> c) -> c -> p a b -> c
  bifold = bifoldMap id id
  bifoldMap f g = bifoldr (mappend . f) (mappend . g) mempty
  bifoldr f g end = foldr (either f g) end . elements
  bifoldl f g start = foldl (\total -> either (f total) (g total)) start . elements

instance Bifoldable (,) where
  bifoldMap f g ~(x, y) = f x <> g y

instance Bifoldable ((,,) a) where
  bifoldMap f g ~(_, x, y) = f x <> g y

instance Bifoldable ((,,,) a b) where
  bifoldMap f g ~(_, _, x, y) = f x <> g y

instance Bifoldable ((,,,,) a b c) where
  bifoldMap f g ~(_, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,) a b c d) where
  bifoldMap f g ~(_, _, _, _, x, y) = f x <> g y

instance Bifoldable ((,,,,,,) a b c d e) where
  bifoldMap f g ~(_, _, _, _, _, x, y) = f x <> g y

instance Bifoldable Either where
  bifoldMap = either

instance Bifoldable Const where
  bifoldMap f _ = f . getConst

elements :: Bifoldable t => t a b -> [Either a b]
elements = bifoldMap (pure . Left) (pure . Right)

-- | The elements of both kinds, in order.
biList :: Bifoldable t => t a a -> [a]
biList = bifoldr (:) (:) []

nonEmpty :: Bifoldable t => String -> ([a] -> b) -> t a a -> b
nonEmpty caller reduce xs = if binull xs then error (caller ++ ": empty structure") else reduce (biList xs)

-- | A strict right fold.
bifoldr' :: Bifoldable t => (a -> c -> c) -> (b -> c -> c) -> c -> t a b -> c
bifoldr' f g end = foldr' (either f g) end . elements

-- | A strict left fold.
bifoldl' :: Bifoldable t => (a -> b -> a) -> (a -> c -> a) -> a -> t b c -> a
bifoldl' f g start = foldl' (\total -> either (f total) (g total)) start . elements

-- | Folds of a structure that is not empty.
bifoldr1, bifoldl1 :: Bifoldable t => (a -> a -> a) -> t a a -> a
bifoldr1 = nonEmpty "bifoldr1" . foldr1
bifoldl1 = nonEmpty "bifoldl1" . foldl1

-- | A right fold whose steps have effects.
bifoldrM :: (Bifoldable t, Monad m) => (a -> c -> m c) -> (b -> c -> m c) -> c -> t a b -> m c
bifoldrM f g end = foldrM (either f g) end . elements

-- | A left fold whose steps have effects.
bifoldlM :: (Bifoldable t, Monad m) => (a -> b -> m a) -> (a -> c -> m a) -> a -> t b c -> m a
bifoldlM f g start = foldlM (\total -> either (f total) (g total)) start . elements

-- | Runs an action for each element.
bitraverse_, bimapM_ :: (Bifoldable t, Applicative f) => (a -> f c) -> (b -> f d) -> t a b -> f ()
bitraverse_ f g = bifoldr ((*>) . f) ((*>) . g) (pure ())
bimapM_ = bitraverse_

-- | 'bitraverse_' with the structure first.
bifor_, biforM_ :: (Bifoldable t, Applicative f) => t a b -> (a -> f c) -> (b -> f d) -> f ()
bifor_ xs f g = bitraverse_ f g xs
biforM_ = bifor_

-- | Runs each action.
bisequence_, bisequenceA_ :: (Bifoldable t, Applicative f) => t (f a) (f b) -> f ()
bisequence_ = bitraverse_ id id
bisequenceA_ = bisequence_

-- | The choice among all the actions.
biasum, bimsum :: (Bifoldable t, Alternative f) => t (f a) (f a) -> f a
biasum = asum . biList
bimsum = biasum

-- | Whether there is no element.
binull :: Bifoldable t => t a b -> Bool
binull = null . elements

-- | The number of elements.
bilength :: Bifoldable t => t a b -> Int
bilength = length . elements

-- | Whether the value is, or is not, an element.
bielem, binotElem :: (Bifoldable t, Eq a) => a -> t a a -> Bool
bielem x = elem x . biList
binotElem x = not . bielem x

-- | The extreme elements.
bimaximum, biminimum :: (Bifoldable t, Ord a) => t a a -> a
bimaximum = nonEmpty "bimaximum" maximum
biminimum = nonEmpty "biminimum" minimum

-- | The extreme elements in an order.
bimaximumBy, biminimumBy :: Bifoldable t => (a -> a -> Ordering) -> t a a -> a
bimaximumBy = nonEmpty "bifoldl1" . maximumBy
biminimumBy = nonEmpty "bifoldl1" . minimumBy

-- | The sum and the product of the elements.
bisum, biproduct :: (Bifoldable t, Num a) => t a a -> a
bisum = sum . biList
biproduct = product . biList

-- | The lists, one after the other.
biconcat :: Bifoldable t => t [a] [a] -> [a]
biconcat = bifold

-- | The lists that the functions give, one after the other.
biconcatMap :: Bifoldable t => (a -> [c]) -> (b -> [c]) -> t a b -> [c]
biconcatMap = bifoldMap

-- | Conjunction and disjunction of the elements.
biand, bior :: Bifoldable t => t Bool Bool -> Bool
biand = and . biList
bior = or . biList

-- | Whether some element, or every element, passes its test.
biany, biall :: Bifoldable t => (a -> Bool) -> (b -> Bool) -> t a b -> Bool
biany p q = any (either p q) . elements
biall p q = all (either p q) . elements

-- | The first element that passes the test.
bifind :: Bifoldable t => (a -> Bool) -> t a a -> Maybe a
bifind test = find test . biList
