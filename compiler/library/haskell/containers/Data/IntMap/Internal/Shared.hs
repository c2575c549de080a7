-- | Everything about maps of integers that is the same in the lazy and the strict interface, and their instances.
module Data.IntMap.Internal.Shared (IntMap, Key, keysSet, restrictKeys, withoutKeys, module Shared) where

import qualified Base.IsList as Listed
import Control.DeepSeq
import Data.Containers.Internal.Common
import Data.Containers.Internal.Lazy
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.IntMap.Internal.Combine as Shared
import Data.IntMap.Internal.Query as Shared
import Data.IntMap.Internal.Tree
import Data.IntSet (IntSet)
import qualified Data.IntSet as IntSet
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (foldl, foldl', foldr, null)
import Text.Read (Read (..))

-- | The set of keys.
keysSet :: IntMap a -> IntSet
keysSet = foldlWithKey' (\set key _ -> IntSet.insert key set) IntSet.empty

-- | The entries whose keys are in a set, and those whose keys are not.
restrictKeys, withoutKeys :: IntMap a -> IntSet -> IntMap a
restrictKeys tree wanted
  | tree `outnumbers` wanted = IntSet.foldl' (\kept key -> maybe id (insertEntry key) (tree !? key) kept) Nil wanted
  | otherwise = filterWithKey (\key _ -> IntSet.member key wanted) tree
withoutKeys tree unwanted
  | tree `outnumbers` unwanted = IntSet.foldl' (flip delete) tree unwanted
  | otherwise = filterWithKey (\key _ -> IntSet.notMember key unwanted) tree

-- | Whether the map is the larger, in time that follows the size of the smaller.
outnumbers :: IntMap a -> IntSet -> Bool
outnumbers tree set = liftCompare (\_ _ -> EQ) (keys tree) (IntSet.toList set) == GT

instance Eq a => Eq (IntMap a) where
  Branch pivot left right == Branch other low high = pivot == other && left == low && right == high
  Leaf key value == Leaf other itsValue = key == other && value == itsValue
  first == second = null first && null second

instance Ord a => Ord (IntMap a) where
  compare first second = compare (toList first) (toList second)

instance Show a => Show (IntMap a) where
  showsPrec precedence = showsFromList precedence . toList

instance Read a => Read (IntMap a) where
  readPrec = readPrec1

instance Eq1 IntMap where
  liftEq equal first second = liftEq (liftEq equal) (toList first) (toList second)

instance Ord1 IntMap where
  liftCompare order first second = liftCompare (liftCompare order) (toList first) (toList second)

instance Show1 IntMap where
  liftShowsPrec one list precedence = liftShowsFromList (liftShowList one list) precedence . toList

instance Read1 IntMap where
  liftReadPrec one list =
    liftReadFromList (liftReadListPrec one list) (Foldable.foldl' (flip (uncurry insertEntry)) Nil)

instance Semigroup (IntMap a) where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid (IntMap a) where
  mempty = Nil
  mconcat = unions

instance Functor IntMap where
  fmap f = mapEntries store (const f)

instance Foldable IntMap where
  foldMap f = foldMapWithKey (const f)
  foldr = foldr
  foldr' = foldr'
  foldl = foldl
  foldl' = foldl'
  toList = elems
  null = null
  length = size
  sum = foldl' (+) 0
  product = foldl' (*) 1
  maximum = reduce "maximum (for Data.IntMap)" max . elems
  minimum = reduce "minimum (for Data.IntMap)" min . elems

instance Traversable IntMap where
  traverse f = traverseEntries (\key value -> Leaf key <$> f value)

instance NFData a => NFData (IntMap a) where
  rnf = foldl' (const rnf) ()

instance Listed.IsList (IntMap a) where
  type Item (IntMap a) = (Key, a)
  fromList = Foldable.foldl' (flip (uncurry insertEntry)) Nil
  toList = toList
