-- | Lists with at least one element. Import it qualified.
module Data.List.NonEmpty
  ( NonEmpty (..)
    -- * Basics
  , nonEmpty, fromList, toList, singleton, (<|), cons, uncons, head, tail, last, init, length, (!!), xor
  , append, appendList, prependList
    -- * Transforming
  , map, reverse, intersperse, transpose, scanl, scanr, scanl1, scanr1, inits, tails, inits1, tails1
  , sort, sortBy, sortOn, sortWith, insert, nub, nubBy, permutations, permutations1
    -- * Building
  , iterate, repeat, cycle, unfold, unfoldr, some1
    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, span, break, filter, partition, isPrefixOf
  , group, groupBy, groupWith, groupAllWith, group1, groupBy1, groupWith1, groupAllWith1
    -- * Zipping
  , zip, zipWith, unzip
  ) where

import Base.Core (Alternative (..), Applicative (..))
import Base.Semigroup (NonEmpty (..))
import qualified Data.Foldable as Foldable
import Data.Function (on)
import qualified Data.List as List
import Prelude hiding
  ( break, cycle, drop, dropWhile, filter, head, init, iterate, last, length, map, repeat, reverse
  , scanl, scanl1, scanr, scanr1, span, splitAt, tail, take, takeWhile, unzip, zip, zipWith, (!!)
  )

infixr 5 <|
infixl 9 !!

deriving instance Eq a => Eq (NonEmpty a)
deriving instance Ord a => Ord (NonEmpty a)
deriving instance Show a => Show (NonEmpty a)
deriving instance Read a => Read (NonEmpty a)

instance Functor NonEmpty where
  fmap = map

instance Applicative NonEmpty where
  pure = singleton
  fs <*> xs = fs >>= (`map` xs)

instance Monad NonEmpty where
  ~(x :| xs) >>= next = let y :| ys = next x in y :| (ys ++ concatMap (toList . next) xs)

instance Foldable NonEmpty where
  foldMap f ~(x :| xs) = f x <> foldMap f xs
  foldr f end ~(x :| xs) = f x (foldr f end xs)
  foldl f start (x :| xs) = foldl f (f start x) xs
  foldr1 f = foldr1 f . toList
  foldl1 f (x :| xs) = foldl f x xs

instance Traversable NonEmpty where
  traverse f ~(x :| xs) = liftA2 (:|) (f x) (traverse f xs)

-- | The list, unless it is empty.
nonEmpty :: [a] -> Maybe (NonEmpty a)
nonEmpty [] = Nothing
nonEmpty (x : xs) = Just (x :| xs)

-- | The list, which must not be empty.
fromList :: [a] -> NonEmpty a
fromList (x : xs) = x :| xs
fromList [] = error "NonEmpty.fromList: empty list"

-- | The plain list.
toList :: NonEmpty a -> [a]
toList ~(x :| xs) = x : xs

-- | A list function that keeps a list from being empty.
viaList :: Foldable f => ([a] -> [b]) -> f a -> NonEmpty b
viaList f = fromList . f . Foldable.toList

-- | One element.
singleton :: a -> NonEmpty a
singleton x = x :| []

-- | Puts an element in front.
(<|), cons :: a -> NonEmpty a -> NonEmpty a
x <| xs = x :| toList xs
cons = (<|)

-- | The first element, and the others if there are any.
uncons :: NonEmpty a -> (a, Maybe (NonEmpty a))
uncons ~(x :| xs) = (x, nonEmpty xs)

-- | The first and the last element.
head, last :: NonEmpty a -> a
head (x :| _) = x
last = List.last . toList

-- | All but the first element, and all but the last.
tail, init :: NonEmpty a -> [a]
tail (_ :| xs) = xs
init = List.init . toList

-- | The number of elements.
length :: NonEmpty a -> Int
length (_ :| xs) = 1 + List.length xs

-- | The element at an index, from 0.
(!!) :: NonEmpty a -> Int -> a
xs !! index = if index < 0 then error "NonEmpty.!! negative argument" else toList xs List.!! index

-- | Whether an odd number of the elements are true.
xor :: NonEmpty Bool -> Bool
xor = foldr1 (/=)

-- | Applies the function to every element.
map :: (a -> b) -> NonEmpty a -> NonEmpty b
map f ~(x :| xs) = f x :| fmap f xs

-- | The elements in the opposite order.
reverse :: NonEmpty a -> NonEmpty a
reverse = viaList List.reverse

-- | Puts a separator between the elements.
intersperse :: a -> NonEmpty a -> NonEmpty a
intersperse = viaList . List.intersperse

-- | Exchanges rows and columns.
transpose :: NonEmpty (NonEmpty a) -> NonEmpty (NonEmpty a)
transpose = viaList (fmap fromList . List.transpose . fmap toList)

-- | The partial results of a left fold.
scanl :: Foldable f => (b -> a -> b) -> b -> f a -> NonEmpty b
scanl f = viaList . List.scanl f

-- | The partial results of a right fold.
scanr :: Foldable f => (a -> b -> b) -> b -> f a -> NonEmpty b
scanr f = viaList . List.scanr f

-- | Scans that start from an element.
scanl1, scanr1 :: (a -> a -> a) -> NonEmpty a -> NonEmpty a
scanl1 = viaList . List.scanl1
scanr1 = viaList . List.scanr1

-- | Every prefix, and every suffix.
inits, tails :: Foldable f => f a -> NonEmpty [a]
inits = viaList List.inits
tails = viaList List.tails

-- | Sorts into ascending order.
sort :: Ord a => NonEmpty a -> NonEmpty a
sort = viaList List.sort

-- | Sorts into the given order.
sortBy :: (a -> a -> Ordering) -> NonEmpty a -> NonEmpty a
sortBy = viaList . List.sortBy

-- | Sorts by a key.
sortWith :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortWith key = sortBy (compare `on` key)

-- | Puts a value before the first element that is not less.
insert :: (Foldable f, Ord a) => a -> f a -> NonEmpty a
insert = viaList . List.insert

-- | Keeps only the first of equal elements.
nub :: Eq a => NonEmpty a -> NonEmpty a
nub = nubBy (==)

-- | 'nub' with a relation.
nubBy :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty a
nubBy = viaList . List.nubBy

-- | A value, the function of it, and so on.
iterate :: (a -> a) -> a -> NonEmpty a
iterate f = fromList . List.iterate f

-- | Endless copies.
repeat :: a -> NonEmpty a
repeat = fromList . List.repeat

-- | The list, again and again.
cycle :: NonEmpty a -> NonEmpty a
cycle = viaList List.cycle

-- | Grows a list from a seed, for as long as there is a next one.
unfold, unfoldr :: (a -> (b, Maybe a)) -> a -> NonEmpty b
unfold = unfoldr
unfoldr f seed = case f seed of (x, next) -> x :| List.unfoldr (fmap f) next

-- | The results of running an action once or more.
some1 :: Alternative f => f a -> f (NonEmpty a)
some1 action = liftA2 (:|) action (many action)

-- | At most this many elements from the front, and what that leaves.
take, drop :: Int -> NonEmpty a -> [a]
take count = List.take count . toList
drop count = List.drop count . toList

-- | 'take' and 'drop'.
splitAt :: Int -> NonEmpty a -> ([a], [a])
splitAt count = List.splitAt count . toList

-- | As for lists.
takeWhile, dropWhile, filter :: (a -> Bool) -> NonEmpty a -> [a]
takeWhile test = List.takeWhile test . toList
dropWhile test = List.dropWhile test . toList
filter test = List.filter test . toList

-- | As for lists.
span, break, partition :: (a -> Bool) -> NonEmpty a -> ([a], [a])
span test = List.span test . toList
break test = List.break test . toList
partition test = List.partition test . toList

-- | Whether the list starts the non-empty list.
isPrefixOf :: Eq a => [a] -> NonEmpty a -> Bool
isPrefixOf prefix = List.isPrefixOf prefix . toList

-- | The runs of equal elements.
group :: (Foldable f, Eq a) => f a -> [NonEmpty a]
group = groupBy (==)

-- | The runs of elements that are related to the first of their run.
groupBy :: Foldable f => (a -> a -> Bool) -> f a -> [NonEmpty a]
groupBy related = fmap fromList . List.groupBy related . Foldable.toList

-- | The runs of elements with equal keys.
groupWith :: (Foldable f, Eq b) => (a -> b) -> f a -> [NonEmpty a]
groupWith key = groupBy ((==) `on` key)

-- | Sorts and groups by a key.
groupAllWith :: Ord b => (a -> b) -> [a] -> [NonEmpty a]
groupAllWith key = groupWith key . List.sortBy (compare `on` key)

-- | 'group', which has at least one run.
group1 :: Eq a => NonEmpty a -> NonEmpty (NonEmpty a)
group1 = fromList . group

-- | 'groupBy', which has at least one run.
groupBy1 :: (a -> a -> Bool) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupBy1 related = fromList . groupBy related

-- | 'groupWith', which has at least one run.
groupWith1 :: Eq b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupWith1 key = fromList . groupWith key

-- | 'groupAllWith', which has at least one run.
groupAllWith1 :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty (NonEmpty a)
groupAllWith1 = viaList . groupAllWith

-- | Pairs off the elements.
zip :: NonEmpty a -> NonEmpty b -> NonEmpty (a, b)
zip = zipWith (,)

-- | Combines the elements at the same places.
zipWith :: (a -> b -> c) -> NonEmpty a -> NonEmpty b -> NonEmpty c
zipWith f ~(x :| xs) ~(y :| ys) = f x y :| List.zipWith f xs ys

-- | The first and the second components.
unzip :: Functor f => f (a, b) -> (f a, f b)
unzip pairs = (fmap fst pairs, fmap snd pairs)

-- | One list after another.
append :: NonEmpty a -> NonEmpty a -> NonEmpty a
append = (<>)

appendList :: NonEmpty a -> [a] -> NonEmpty a
appendList (x :| xs) ys = x :| (xs ++ ys)

prependList :: [a] -> NonEmpty a -> NonEmpty a
prependList xs ys = foldr (<|) ys xs

-- | The prefixes, and the suffixes, that are not empty.
inits1, tails1 :: NonEmpty a -> NonEmpty (NonEmpty a)
inits1 (x :| xs) = map (x :|) (inits xs)
tails1 xs = xs :| [y :| ys | y : ys <- List.tails (tail xs)]

-- | Sorts by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> NonEmpty a -> NonEmpty a
sortOn key = fromList . List.sortOn key . toList

-- | Every order of the elements, starting with their own.
permutations :: [a] -> NonEmpty [a]
permutations = fromList . List.permutations

permutations1 :: NonEmpty a -> NonEmpty (NonEmpty a)
permutations1 = map fromList . permutations . toList
