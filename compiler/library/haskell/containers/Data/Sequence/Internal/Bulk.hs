-- | The operations that go through a whole sequence: searches, scans, zips and sorts.
module Data.Sequence.Internal.Bulk where

import Control.Monad.Zip (MonadZip (..))
import Data.Containers.Internal.Common (both)
import Data.Foldable (fold, foldl', toList)
import qualified Data.List as List
import Data.Sequence.Internal.Core
import Data.Sequence.Internal.FingerTree (Seq)
import Data.Maybe (listToMaybe)
import Prelude hiding
  (drop, filter, length, reverse, scanl, scanl1, scanr, scanr1, splitAt, take, unzip, zip, zip3, zipWith, zipWith3)

-- * Searches

-- | The positions of the elements that satisfy a predicate, from the left and from the right.
findIndicesL, findIndicesR :: (a -> Bool) -> Seq a -> [Int]
findIndicesL satisfies = List.findIndices satisfies . toList
findIndicesR satisfies tree = map (length tree - 1 -) (findIndicesL satisfies (reverse tree))

-- | The position of the leftmost and of the rightmost element that satisfies a predicate.
findIndexL, findIndexR :: (a -> Bool) -> Seq a -> Maybe Int
findIndexL satisfies = listToMaybe . findIndicesL satisfies
findIndexR satisfies = listToMaybe . findIndicesR satisfies

-- | The positions of an element, from the left and from the right.
elemIndicesL, elemIndicesR :: Eq a => a -> Seq a -> [Int]
elemIndicesL element = findIndicesL (element ==)
elemIndicesR element = findIndicesR (element ==)

-- | The leftmost and the rightmost position of an element.
elemIndexL, elemIndexR :: Eq a => a -> Seq a -> Maybe Int
elemIndexL element = findIndexL (element ==)
elemIndexR element = findIndexR (element ==)

-- | The longest prefix or suffix whose elements fail (break) or satisfy (span) a predicate, and then the rest.
breakl, breakr, spanl, spanr :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
breakl stops tree = maybe (tree, empty) (`splitAt` tree) (findIndexL stops tree)
breakr stops tree = case splitAt (maybe 0 (+ 1) (findIndexR stops tree)) tree of (rest, suffix) -> (suffix, rest)
spanl satisfies = breakl (not . satisfies)
spanr satisfies = breakr (not . satisfies)

-- | The halves of 'spanl' and 'spanr'.
takeWhileL, takeWhileR, dropWhileL, dropWhileR :: (a -> Bool) -> Seq a -> Seq a
takeWhileL satisfies = fst . spanl satisfies
takeWhileR satisfies = fst . spanr satisfies
dropWhileL satisfies = snd . spanl satisfies
dropWhileR satisfies = snd . spanr satisfies

-- | The elements that satisfy a predicate.
filter :: (a -> Bool) -> Seq a -> Seq a
filter keep = foldl' (\kept element -> if keep element then kept |> element else kept) empty

-- | The elements that satisfy a predicate, and the others.
partition :: (a -> Bool) -> Seq a -> (Seq a, Seq a)
partition keep = both fromList . List.partition keep . toList

-- * Subsequences

-- | All the suffixes, longest first, and all the prefixes, shortest first.
tails, inits :: Seq a -> Seq (Seq a)
tails tree = fromFunction (length tree + 1) (`drop` tree)
inits tree = fromFunction (length tree + 1) (`take` tree)

-- | Consecutive pieces of one length; the last may be shorter.
chunksOf :: Int -> Seq a -> Seq (Seq a)
chunksOf width tree
  | length tree == 0 = empty
  | width <= 0 = error "chunksOf: A non-empty sequence can only be broken up into positively-sized chunks."
  | otherwise = fromFunction ((length tree - 1) `quot` width + 1) (\chunk -> take width (drop (chunk * width) tree))

-- | Puts an element between each two others.
intersperse :: a -> Seq a -> Seq a
intersperse separator = fromList . List.intersperse separator . toList

-- * Folds and scans

-- | Folds the positions and elements from the left.
foldlWithIndex :: (b -> Int -> a -> b) -> b -> Seq a -> b
foldlWithIndex f start = foldl (uncurry . f) start . mapWithIndex (,)

-- | Folds the positions and elements from the right.
foldrWithIndex :: (Int -> a -> b -> b) -> b -> Seq a -> b
foldrWithIndex f end = foldr ($) end . mapWithIndex f

-- | Combines the results of a function on each position and its element.
foldMapWithIndex :: Monoid m => (Int -> a -> m) -> Seq a -> m
foldMapWithIndex f = fold . mapWithIndex f

-- | 'mapWithIndex' with effects, from left to right.
traverseWithIndex :: Applicative f => (Int -> a -> f b) -> Seq a -> f (Seq b)
traverseWithIndex f = sequenceA . mapWithIndex f

-- | The successive results of a left fold.
scanl :: (b -> a -> b) -> b -> Seq a -> Seq b
scanl f start = fromList . List.scanl f start . toList

-- | The successive results of a right fold.
scanr :: (a -> b -> b) -> b -> Seq a -> Seq b
scanr f end = fromList . List.scanr f end . toList

-- | 'scanl' and 'scanr' that start with an element of the sequence, which must not be empty.
scanl1, scanr1 :: (a -> a -> a) -> Seq a -> Seq a
scanl1 f tree = case viewl tree of
  first :< rest -> scanl f first rest
  EmptyL -> error "scanl1 takes a nonempty sequence as an argument"
scanr1 f tree = case viewr tree of
  rest :> final -> scanr f final rest
  EmptyR -> error "scanr1 takes a nonempty sequence as an argument"

-- * Zips

instance MonadZip Seq where
  mzipWith = zipWith

-- | Pairs the elements at each position that both sequences have.
zip :: Seq a -> Seq b -> Seq (a, b)
zip = zipWith (,)

-- | 'zip' for three sequences.
zip3 :: Seq a -> Seq b -> Seq c -> Seq (a, b, c)
zip3 = zipWith3 (,,)

-- | 'zip' for four sequences.
zip4 :: Seq a -> Seq b -> Seq c -> Seq d -> Seq (a, b, c, d)
zip4 = zipWith4 (,,,)

-- | Combines the elements at each position that both sequences have.
zipWith :: (a -> b -> c) -> Seq a -> Seq b -> Seq c
zipWith f first second = fromList (List.zipWith f (toList first) (toList second))

-- | 'zipWith' for three sequences.
zipWith3 :: (a -> b -> c -> d) -> Seq a -> Seq b -> Seq c -> Seq d
zipWith3 f first second = zipWith ($) (zipWith f first second)

-- | 'zipWith' for four sequences.
zipWith4 :: (a -> b -> c -> d -> e) -> Seq a -> Seq b -> Seq c -> Seq d -> Seq e
zipWith4 f first second third = zipWith ($) (zipWith3 f first second third)

-- | The first and the second halves of the pairs.
unzip :: Seq (a, b) -> (Seq a, Seq b)
unzip pairs = (fst <$> pairs, snd <$> pairs)

-- | 'unzip' of a function's results.
unzipWith :: (a -> (b, c)) -> Seq a -> (Seq b, Seq c)
unzipWith f = unzip . fmap f

-- * Sorts

-- | The elements in ascending order. Equal ones keep their order, even in the unstable variant.
sort, unstableSort :: Ord a => Seq a -> Seq a
sort = fromList . List.sort . toList
unstableSort = sort

-- | 'sort' by a comparison.
sortBy, unstableSortBy :: (a -> a -> Ordering) -> Seq a -> Seq a
sortBy comparison = fromList . List.sortBy comparison . toList
unstableSortBy = sortBy

-- | 'sort' by a key, which is computed once for each element.
sortOn, unstableSortOn :: Ord b => (a -> b) -> Seq a -> Seq a
sortOn key = fromList . List.sortOn key . toList
unstableSortOn = sortOn
