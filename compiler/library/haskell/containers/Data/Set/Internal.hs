{-# LANGUAGE PatternSynonyms, ViewPatterns #-}

-- | Sets as maps to nothing, with all their operations and instances.
module Data.Set.Internal (module Data.Set.Internal, Set (Set, Bin, Tip)) where

import qualified Base.IsList as Listed
import Control.DeepSeq
import Data.Containers.Internal.Common
import Data.Containers.Internal.Lazy
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import qualified Data.List as List
import qualified Data.Map.Internal.Build as Map
import qualified Data.Map.Internal.Combine as Map
import qualified Data.Map.Internal.Debug as Map
import qualified Data.Map.Internal.Fold as Map
import qualified Data.Map.Internal.Query as Map
import qualified Data.Map.Internal.Search as Map
import qualified Data.Map.Internal.Subset as Map
import Data.Map.Internal.Tree (Map)
import qualified Data.Map.Internal.Tree as Map
import Data.Maybe (fromMaybe, isJust)
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (drop, filter, foldl, foldl', foldr, map, null, splitAt, take)
import Text.Read (Read (..))

infixl 9 \\

-- | A finite set of elements of type @a@, in order.
newtype Set a = Set (Map a ())

instance Eq a => Eq (Set a) where
  first == second = size first == size second && toList first == toList second

instance Ord a => Ord (Set a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (Set a) where
  showsPrec precedence = showsFromList precedence . toList

instance (Ord a, Read a) => Read (Set a) where
  readPrec = readFromList fromList

instance Eq1 Set where liftEq equal first second = liftEq equal (toList first) (toList second)
instance Ord1 Set where liftCompare order first second = liftCompare order (toList first) (toList second)
instance Show1 Set where liftShowsPrec _ list precedence = liftShowsFromList list precedence . toList

instance Ord a => Semigroup (Set a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Ord a => Monoid (Set a) where
  mempty = empty
  mconcat = unions

instance Foldable Set where
  foldMap f (Set tree) = Map.foldMapWithKey (\element _ -> f element) tree
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  toList = toList
  null = null
  length = size
  minimum = findMin
  maximum = findMax
  sum = foldl' (+) 0
  product = foldl' (*) 1

instance NFData a => NFData (Set a) where
  rnf = foldl' (const rnf) ()

-- * Construction

-- | The set with no elements.
empty :: Set a
empty = Set Map.Tip

-- | A set of one element.
singleton :: a -> Set a
singleton element = Set (Map.leaf element ())

-- | The set of a list's elements.
fromList :: Ord a => [a] -> Set a
fromList elements = Set (Map.buildFromList store [(element, ()) | element <- elements])

-- | 'fromList' in linear time, for elements in ascending or in descending order.
fromAscList, fromDescList :: Eq a => [a] -> Set a
fromAscList = fromDistinctAscList . List.map head . List.group
fromDescList = fromDistinctDescList . List.map head . List.group

-- | 'fromList' in linear time, for distinct elements in ascending or in descending order.
fromDistinctAscList, fromDistinctDescList :: [a] -> Set a
fromDistinctAscList = Set . Map.collapse . List.foldl' (\pending element -> Map.push element () pending) Map.Bottom
fromDistinctDescList = fromDistinctAscList . reverse

-- | The set of all subsets.
powerSet :: Set a -> Set (Set a)
powerSet set = fromDistinctAscList (empty : foldr' extend [] set)
  where
    extend least greater = singleton least : [Set (Map.link least () Map.Tip tree) | Set tree <- greater] ++ greater

-- | Adds an element, replacing one that equals it.
insert :: Ord a => a -> Set a -> Set a
insert element (Set tree) = Set (Map.insertEntry element () tree)

-- | The set without an element.
delete :: Ord a => a -> Set a -> Set a
delete element (Set tree) = Set (Map.delete element tree)

-- | Adds or removes an element, as a function of whether it is there decides.
alterF :: (Ord a, Functor f) => (Bool -> f Bool) -> a -> Set a -> f (Set a)
alterF f element set = change <$> f present
  where
    present = member element set
    change wanted
      | wanted == present = set
      | wanted = insert element set
      | otherwise = delete element set

-- * Queries

-- | Whether the set has no elements.
null :: Set a -> Bool
null (Set tree) = Map.null tree

-- | The number of elements, in constant time.
size :: Set a -> Int
size (Set tree) = Map.size tree

-- | Whether the element is in the set, and whether it is not.
member, notMember :: Ord a => a -> Set a -> Bool
member element (Set tree) = Map.member element tree
notMember element set = not (member element set)

-- | The nearest element that is less than, at most, greater than or at least the given one.
lookupLT, lookupLE, lookupGT, lookupGE :: Ord a => a -> Set a -> Maybe a
lookupLT element (Set tree) = keyOf (Map.lookupLT element tree)
lookupLE element (Set tree) = keyOf (Map.lookupLE element tree)
lookupGT element (Set tree) = keyOf (Map.lookupGT element tree)
lookupGE element (Set tree) = keyOf (Map.lookupGE element tree)

-- | The least and the greatest element.
lookupMin, lookupMax :: Set a -> Maybe a
lookupMin (Set tree) = keyOf (Map.lookupMin tree)
lookupMax (Set tree) = keyOf (Map.lookupMax tree)

-- | The least and the greatest element of a set that is not empty.
findMin, findMax :: Set a -> a
findMin = fromMaybe (error "Set.findMin: empty set has no minimal element") . lookupMin
findMax = fromMaybe (error "Set.findMax: empty set has no maximal element") . lookupMax

-- | The number of elements below one, if that is in the set.
lookupIndex :: Ord a => a -> Set a -> Maybe Int
lookupIndex element (Set tree) = Map.lookupIndex element tree

-- | The number of elements below one, which must be in the set.
findIndex :: Ord a => a -> Set a -> Int
findIndex element = fromMaybe (error "Set.findIndex: element is not in the set") . lookupIndex element

-- | The element at a position, counting from zero.
elemAt :: Int -> Set a -> a
elemAt position (Set tree) = maybe (error "Set.elemAt: index out of range") fst (Map.entryAt position tree)

-- | Whether the second set has every element of the first, and whether it also has more.
isSubsetOf, isProperSubsetOf :: Ord a => Set a -> Set a -> Bool
isSubsetOf (Set first) (Set second) = Map.isSubmapOfBy (\_ _ -> True) first second
isProperSubsetOf first second = size first < size second && first `isSubsetOf` second

-- | Whether the sets have no element in common.
disjoint :: Ord a => Set a -> Set a -> Bool
disjoint (Set first) (Set second) = Map.disjoint first second

-- | Whether the underlying tree is ordered and balanced.
valid :: Ord a => Set a -> Bool
valid (Set tree) = Map.valid tree

-- * Combination

-- | The elements of either set, of both, and of the first only. Of equal elements, the first set's is kept.
union, intersection, difference, (\\) :: Ord a => Set a -> Set a -> Set a
union (Set first) (Set second) = Set (Map.union first second)
intersection (Set first) (Set second) = Set (Map.intersection first second)
difference (Set first) (Set second) = Set (Map.difference first second)
(\\) = difference

-- | The elements of all the sets.
unions :: (Foldable f, Ord a) => f (Set a) -> Set a
unions = Foldable.foldl' union empty

-- | All the pairs of an element of the first set and one of the second.
cartesianProduct :: Set a -> Set b -> Set (a, b)
cartesianProduct first second = fromDistinctAscList [(x, y) | x <- toList first, y <- toList second]

-- | The elements of the first set as 'Left' and those of the second as 'Right'.
disjointUnion :: Set a -> Set b -> Set (Either a b)
disjointUnion (Set first) (Set second) =
  Set (Map.append (Map.mapKeysMonotonic Left first) (Map.mapKeysMonotonic Right second))

-- * Subsets

-- | The elements that satisfy a predicate.
filter :: (a -> Bool) -> Set a -> Set a
filter keep (Set tree) = Set (Map.filterWithKey (\element _ -> keep element) tree)

-- | The elements that satisfy a predicate, and the others.
partition :: (a -> Bool) -> Set a -> (Set a, Set a)
partition keep (Set tree) = both Set (Map.partitionWithKey (\element _ -> keep element) tree)

-- | The elements below one and those above it.
split :: Ord a => a -> Set a -> (Set a, Set a)
split element (Set tree) = both Set (Map.split element tree)

-- | The elements below one, whether it is in the set, and the elements above it.
splitMember :: Ord a => a -> Set a -> (Set a, Bool, Set a)
splitMember element (Set tree) = case Map.splitLookup element tree of
  (low, found, high) -> (Set low, isJust found, Set high)

-- | Pieces of the set, in ascending order, in constant time.
splitRoot :: Set a -> [Set a]
splitRoot (Set tree) = List.map Set (Map.splitRoot tree)

-- | The first so many elements, and all but those.
take, drop :: Int -> Set a -> Set a
take count (Set tree) = Set (Map.take count tree)
drop count (Set tree) = Set (Map.drop count tree)

-- | Both 'take' and 'drop'.
splitAt :: Int -> Set a -> (Set a, Set a)
splitAt count (Set tree) = both Set (Map.splitAt count tree)

-- | The elements that satisfy, and those that fail, a predicate that is true and then false.
takeWhileAntitone, dropWhileAntitone :: (a -> Bool) -> Set a -> Set a
takeWhileAntitone keep (Set tree) = Set (Map.takeWhileAntitone keep tree)
dropWhileAntitone skip (Set tree) = Set (Map.dropWhileAntitone skip tree)

-- | Both 'takeWhileAntitone' and 'dropWhileAntitone'.
spanAntitone :: (a -> Bool) -> Set a -> (Set a, Set a)
spanAntitone keep (Set tree) = both Set (Map.spanAntitone keep tree)

-- | The set without the element at a position.
deleteAt :: Int -> Set a -> Set a
deleteAt position (Set tree) =
  Set (Map.updatePosition "Set.deleteAt: index out of range" (\_ _ -> Nothing) position tree)

-- | The set without its least or its greatest element.
deleteMin, deleteMax :: Set a -> Set a
deleteMin (Set tree) = Set (Map.deleteMin tree)
deleteMax (Set tree) = Set (Map.deleteMax tree)

-- | The least or the greatest element, and the rest.
minView, maxView :: Set a -> Maybe (a, Set a)
{-# INLINE minView #-}
minView (Set tree) = Map.minViewWithKey tree >>= \((element, _), rest) -> Just (element, Set rest)
{-# INLINE maxView #-}
maxView (Set tree) = Map.maxViewWithKey tree >>= \((element, _), rest) -> Just (element, Set rest)

-- | The least or the greatest element, which must exist, and the rest.
deleteFindMin, deleteFindMax :: Set a -> (a, Set a)
deleteFindMin =
  fromMaybe (error "Set.deleteFindMin: can not return the minimal element of an empty set", empty) . minView
deleteFindMax =
  fromMaybe (error "Set.deleteFindMax: can not return the maximal element of an empty set", empty) . maxView

-- * Maps and folds

-- | The set of a function's results on each element.
map :: Ord b => (a -> b) -> Set a -> Set b
map f (Set tree) = Set (Map.mapKeys f tree)

-- | 'map' in linear time, for a strictly increasing function.
mapMonotonic :: (a -> b) -> Set a -> Set b
mapMonotonic f (Set tree) = Set (Map.mapKeysMonotonic f tree)

-- | Folds the elements from the right, lazily or (with a prime) evaluating each step.
foldr, foldr', fold :: (a -> b -> b) -> b -> Set a -> b
{-# INLINE foldr #-}
foldr f end (Set tree) = Map.foldrWithKey (\element _ rest -> f element rest) end tree
{-# INLINE foldr' #-}
foldr' f end (Set tree) = Map.foldrWithKey' (\element _ rest -> f element rest) end tree
fold = foldr

-- | Folds the elements from the left, lazily or evaluating each step.
foldl, foldl' :: (b -> a -> b) -> b -> Set a -> b
{-# INLINE foldl #-}
foldl f start (Set tree) = Map.foldlWithKey (\before element _ -> f before element) start tree
{-# INLINE foldl' #-}
foldl' f start (Set tree) = Map.foldlWithKey' (\before element _ -> f before element) start tree

-- | The elements, in ascending order.
toList, toAscList, elems :: Set a -> [a]
toList (Set tree) = Map.keys tree
toAscList = toList
elems = toList

-- | The elements, in descending order.
toDescList :: Set a -> [a]
toDescList = foldl (flip (:)) []

instance Ord a => Listed.IsList (Set a) where
  type Item (Set a) = a
  fromList = fromList
  toList = toList

-- | Draws the tree.
showTree :: Show a => Set a -> String
showTree = showTreeWith True False

-- | 'showTree', hanging or on its side, and wide or not.
showTreeWith :: Show a => Bool -> Bool -> Set a -> String
showTreeWith hangs isWide (Set tree) = Map.showTreeWith (const . show) hangs isWide tree

-- * The nodes of the tree, which "Data.Set" does not export

type Size = Int

pattern Tip :: Set a
pattern Tip = Set Map.Tip

-- | A node with the number of its elements.
pattern Bin :: Size -> a -> Set a -> Set a -> Set a
pattern Bin count element left right <- Set (Map.Node (subtract 1 -> count) element _ (Set -> left) (Set -> right))
  where Bin count element (Set left) (Set right) = Set (Map.Node (count + 1) element () left right)
{-# COMPLETE Bin, Tip #-}

-- | A node whose children are in balance, and one of any two.
bin, link :: a -> Set a -> Set a -> Set a
bin element (Set left) (Set right) = Set (Map.node element () left right)
link element (Set left) (Set right) = Set (Map.link element () left right)

-- | Joins two sets, the first of which has the lesser elements.
merge :: Set a -> Set a -> Set a
merge (Set left) (Set right) = Set (Map.append left right)

balanced :: Set a -> Bool
balanced (Set tree) = Map.balanced tree
