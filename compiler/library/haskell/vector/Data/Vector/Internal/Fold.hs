-- | Folding, searching and comparing vectors. An @i@ in a name passes the index too, a prime evaluates the
-- accumulator, a @1@ starts with an element, and an underscore drops the result.
module Data.Vector.Internal.Fold where

import Control.Monad (void)
import qualified Data.List as List
import Data.Maybe (listToMaybe)
import Data.Vector.Generic.Base
import Data.Vector.Internal.Access
import Data.Vector.Internal.Bounds
import Data.Vector.Internal.Stream (elements, lazily, stream, streamBackwards)
import qualified Data.Vector.Internal.Stream as Stream
import Prelude hiding
  ( all, and, any, elem, foldMap, foldl, foldl', foldl1, foldr, foldr1, length, mapM_, maximum, minimum, notElem, null, or
  , product, sequence_, sum )

infix 4 `elem`, `notElem`

-- | The elements.
toList :: Vector v a => v a -> [a]
{-# INLINE toList #-}
toList vector = elements (stream vector)

-- | Folds from the left.
foldl, foldl' :: Vector v b => (a -> b -> a) -> a -> v b -> a
foldl f start vector = Stream.foldl lazily f start (stream vector)
foldl' f start vector = Stream.foldl seq f start (stream vector)
ifoldl, ifoldl' :: Vector v b => (a -> Int -> b -> a) -> a -> v b -> a
ifoldl f start vector = Stream.foldl lazily (\sofar (at, x) -> f sofar at x) start (Stream.indexed (stream vector))
ifoldl' f start vector = Stream.foldl seq (\sofar (at, x) -> f sofar at x) start (Stream.indexed (stream vector))
foldl1, foldl1' :: Vector v a => (a -> a -> a) -> v a -> a
foldl1 f = maybe (emptyStream "933 (foldl1M)") (\(first, rest) -> foldl f first rest) . uncons
foldl1' f = Stream.viewed (maybe none (\(first, rest) -> foldl' f first rest) . uncons) (Stream.foldl1 none f)
  where none = emptyStream "981 (foldl1M')"

-- | Folds from the right.
foldr, foldr' :: Vector v a => (a -> b -> b) -> b -> v a -> b
foldr f end vector = List.foldr f end (toList vector)
foldr' f = ifoldr' (const f)
ifoldr, ifoldr' :: Vector v a => (Int -> a -> b -> b) -> b -> v a -> b
ifoldr f end vector = List.foldr id end (elements (Stream.imap f (stream vector)))
ifoldr' f end vector =
  Stream.foldl seq (flip id) end (Stream.imap (\at -> f (length vector - 1 - at)) (streamBackwards vector))
foldr1, foldr1' :: Vector v a => (a -> a -> a) -> v a -> a
foldr1 f = maybe (emptyStream "1022 (foldr1M)") (\(rest, final) -> foldr f final rest) . unsnoc
foldr1' f = maybe (emptyStream "981 (foldl1M')") (\(rest, final) -> foldr' f final rest) . unsnoc

-- | Combines what a function gives for each element.
foldMap, foldMap' :: (Monoid m, Vector v a) => (a -> m) -> v a -> m
foldMap f = foldr (\x rest -> f x <> rest) mempty
foldMap' f = foldl' (\sofar x -> sofar <> f x) mempty

-- | Folds from the left with effects.
foldM, foldM' :: (Monad m, Vector v b) => (a -> b -> m a) -> a -> v b -> m a
foldM f start vector = Stream.foldM lazily f start (stream vector)
foldM' f start vector = Stream.foldM seq f start (stream vector)
ifoldM, ifoldM' :: (Monad m, Vector v b) => (a -> Int -> b -> m a) -> a -> v b -> m a
ifoldM f start vector = Stream.foldM lazily (\sofar (at, x) -> f sofar at x) start (Stream.indexed (stream vector))
ifoldM' f start vector = Stream.foldM seq (\sofar (at, x) -> f sofar at x) start (Stream.indexed (stream vector))
fold1M, fold1M' :: (Monad m, Vector v a) => (a -> a -> m a) -> v a -> m a
fold1M f = maybe (emptyStream "933 (foldl1M)") (\(first, rest) -> foldM f first rest) . uncons
fold1M' f = maybe (emptyStream "981 (foldl1M')") (\(first, rest) -> foldM' f first rest) . uncons
foldM_, foldM'_ :: (Monad m, Vector v b) => (a -> b -> m a) -> a -> v b -> m ()
foldM_ f start = void . foldM f start
foldM'_ f start = void . foldM' f start
ifoldM_, ifoldM'_ :: (Monad m, Vector v b) => (a -> Int -> b -> m a) -> a -> v b -> m ()
ifoldM_ f start = void . ifoldM f start
ifoldM'_ f start = void . ifoldM' f start
fold1M_, fold1M'_ :: (Monad m, Vector v a) => (a -> a -> m a) -> v a -> m ()
fold1M_ f = void . fold1M f
fold1M'_ f = void . fold1M' f

-- | Runs an action for each element.
mapM_ :: (Monad m, Vector v a) => (a -> m b) -> v a -> m ()
mapM_ f = imapM_ (const f)
imapM_ :: (Monad m, Vector v a) => (Int -> a -> m b) -> v a -> m ()
imapM_ f vector = Stream.run (Stream.imap f (stream vector))
forM_ :: (Monad m, Vector v a) => v a -> (a -> m b) -> m ()
forM_ vector f = mapM_ f vector
iforM_ :: (Monad m, Vector v a) => v a -> (Int -> a -> m b) -> m ()
iforM_ vector f = imapM_ f vector
sequence_ :: (Monad m, Vector v (m a)) => v (m a) -> m ()
sequence_ = mapM_ id

-- | Whether every element passes a test, or some element does.
all, any :: Vector v a => (a -> Bool) -> v a -> Bool
all test = foldr (\x rest -> test x && rest) True
any test = foldr (\x rest -> test x || rest) False
and, or :: Vector v Bool => v Bool -> Bool
and = all id
or = any id

-- | Whether a value is an element, or is none.
elem, notElem :: (Vector v a, Eq a) => a -> v a -> Bool
elem wanted = any (== wanted)
notElem unwanted = not . elem unwanted

-- | The first element that passes a test.
find :: Vector v a => (a -> Bool) -> v a -> Maybe a
find test = foldr (\x rest -> if test x then Just x else rest) Nothing

-- | The index of the first element that passes a test, of the last, or of the first that equals a value.
findIndex, findIndexR :: Vector v a => (a -> Bool) -> v a -> Maybe Int
findIndex test = ifoldr (\at x rest -> if test x then Just at else rest) Nothing
findIndexR test vector =
  listToMaybe [length vector - 1 - at | (at, x) <- elements (Stream.indexed (streamBackwards vector)), test x]
elemIndex :: (Vector v a, Eq a) => a -> v a -> Maybe Int
elemIndex wanted = findIndex (wanted ==)

-- | Adds or multiplies the elements.
sum, product :: (Vector v a, Num a) => v a -> a
sum = foldl' (+) 0
product = foldl' (*) 1

-- | The greatest or the least element. By an order or a key, it is the first such.
maximum, minimum :: (Vector v a, Ord a) => v a -> a
maximum = foldl1' max
minimum = foldl1' min
maximumBy, minimumBy :: Vector v a => (a -> a -> Ordering) -> v a -> a
maximumBy order = foldl1' (\best x -> if order best x == LT then x else best)
minimumBy order = foldl1' (\best x -> if order best x == GT then x else best)
maximumOn, minimumOn :: (Ord b, Vector v a) => (a -> b) -> v a -> a
maximumOn key = snd . bestOn (\best other -> compare best other == LT) key
minimumOn key = snd . bestOn (\best other -> compare best other == GT) key

-- | The index of the first greatest or least element.
maxIndex, minIndex :: (Vector v a, Ord a) => v a -> Int
maxIndex = maxIndexBy compare
minIndex = minIndexBy compare
maxIndexBy, minIndexBy :: Vector v a => (a -> a -> Ordering) -> v a -> Int
maxIndexBy order = fst . bestOn (\best other -> order best other == LT) id
minIndexBy order = fst . bestOn (\best other -> order best other == GT) id

-- | The index of the element whose key no later one beats, and the element. Each key is computed once.
bestOn :: Vector v a => (b -> b -> Bool) -> (a -> b) -> v a -> (Int, a)
{-# INLINE bestOn #-}
bestOn losesTo key vector
  | null vector = emptyStream "981 (foldl1M')"
  | otherwise = go 0 (key (unsafeHead vector)) 1
  where
    go !best its at
      | at == length vector = (best, unsafeIndex vector best)
      | its `losesTo` other = go at other (at + 1)
      | otherwise = go best its (at + 1)
      where other = key (unsafeIndex vector at)

-- | Whether the elements are the same.
eq :: (Vector v a, Eq a) => v a -> v a -> Bool
eq = eqBy (==)
eqBy :: (Vector v a, Vector v b) => (a -> b -> Bool) -> v a -> v b -> Bool
eqBy same left right =
  length left == length right && List.and (elements (Stream.zipWith same (stream left) (stream right)))

-- | Compares in dictionary order.
cmp :: (Vector v a, Ord a) => v a -> v a -> Ordering
cmp = cmpBy compare
cmpBy :: (Vector v a, Vector v b) => (a -> b -> Ordering) -> v a -> v b -> Ordering
cmpBy order left right =
  List.foldr (<>) (compare (length left) (length right)) (elements (Stream.zipWith order (stream left) (stream right)))
