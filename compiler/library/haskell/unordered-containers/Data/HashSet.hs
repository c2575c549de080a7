-- | Finite sets with hashed elements.
module Data.HashSet (module Data.HashSet, HashSet, fromList) where

import qualified Data.Foldable as Foldable
import Data.HashMap.Internal.Entry (putLeaf)
import Data.HashMap.Internal.Set
import Data.HashMap.Internal.Trie (find)
import Data.HashMap.Lazy (HashMap)
import qualified Data.HashMap.Lazy as Map
import Data.Hashable
import Prelude hiding (filter, foldr, map, null)

-- | The set without elements.
empty :: HashSet a
empty = HashSet Map.empty

-- | The set of one element.
singleton :: Hashable a => a -> HashSet a
singleton element = HashSet (Map.singleton element ())

-- | Whether there are no elements.
null :: HashSet a -> Bool
null = Map.null . toMap

-- | The number of elements, in linear time.
size :: HashSet a -> Int
size = Map.size . toMap

-- | Whether a value is an element.
member :: (Eq a, Hashable a) => a -> HashSet a -> Bool
member element set = Map.member element (toMap set)

-- | Adds or removes an element.
insert, delete :: (Eq a, Hashable a) => a -> HashSet a -> HashSet a
insert element set@(HashSet trie) = find (HashSet (putLeaf code element () trie)) (\_ _ -> set) code element trie
  where !code = hash element
delete element set = HashSet (Map.delete element (toMap set))

-- | The elements of either set, of the first alone, or of both.
union, difference, intersection :: (Eq a, Hashable a) => HashSet a -> HashSet a -> HashSet a
union = (<>)
difference left right = HashSet (Map.difference (toMap left) (toMap right))
intersection left right = HashSet (Map.intersection (toMap left) (toMap right))

-- | The elements of all the sets.
unions :: (Eq a, Hashable a) => [HashSet a] -> HashSet a
unions = Foldable.foldl' union empty

-- | Whether each element of the first set is in the second.
isSubsetOf :: (Eq a, Hashable a) => HashSet a -> HashSet a -> Bool
isSubsetOf small large = all (`member` large) small

-- | The set of a function's results.
map :: (Hashable b, Eq b) => (a -> b) -> HashSet a -> HashSet b
map f set = fromList (fmap f (toList set))

-- | The elements that pass a test.
filter :: (a -> Bool) -> HashSet a -> HashSet a
filter test set = HashSet (Map.filterWithKey (\element _ -> test element) (toMap set))

-- | Folds strictly from the left.
foldl' :: (a -> b -> a) -> a -> HashSet b -> a
foldl' = Foldable.foldl'

-- | Folds lazily from the right.
foldr :: (b -> a -> a) -> a -> HashSet b -> a
foldr = Foldable.foldr

-- | The elements.
toList :: HashSet a -> [a]
{-# INLINE toList #-}
toList set = Map.keys (toMap set)

-- | The map whose keys are the elements.
toMap :: HashSet a -> HashMap a ()
toMap (HashSet trie) = trie

-- | The set of the keys.
fromMap :: HashMap a () -> HashSet a
fromMap = HashSet
