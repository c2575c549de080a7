-- | Hash sets, which are hash maps without values, and their instances.
module Data.HashMap.Internal.Set (HashSet (..), keysSet, fromList) where

import qualified Base.IsList as Listed
import Control.DeepSeq
import Data.Containers.Internal.Common
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.HashMap.Internal.Entry
import Data.HashMap.Internal.Instances ()
import qualified Data.HashMap.Internal.Shared as Map
import Data.HashMap.Internal.Trie (HashMap (Leaf), putInPlace)
import Data.Hashable
import Data.Hashable.Lifted
import Text.Read

-- | A finite set, in no useful order.
newtype HashSet a = HashSet (HashMap a ())
  deriving (Eq, Ord, Semigroup, Monoid, Hashable, NFData)

-- | The set of a map's keys.
keysSet :: HashMap k a -> HashSet k
keysSet entries = HashSet (() <$ entries)

-- | The set of a list's elements. Of equal ones, it keeps the first.
fromList :: (Eq a, Hashable a) => [a] -> HashSet a
{-# INLINE fromList #-}
fromList elements = HashSet (fromEntries add [(element, ()) | element <- elements])
  where add code element _ = putInPlace (\_ -> Leaf code element ()) (Leaf code) code element

instance Eq1 HashSet where liftEq same (HashSet left) (HashSet right) = liftEq2 same (==) left right
instance Ord1 HashSet where liftCompare order (HashSet left) (HashSet right) = liftCompare2 order compare left right
instance NFData1 HashSet where liftRnf element (HashSet trie) = liftRnf2 element rnf trie
instance Show a => Show (HashSet a) where showsPrec = showsPrec1
instance Show1 HashSet where liftShowsPrec _ list precedence = liftShowsFromList list precedence . Foldable.toList
instance (Eq a, Hashable a, Read a) => Read (HashSet a) where readPrec = readFromList fromList

instance Hashable1 HashSet where
  liftHashWithSalt element salt (HashSet trie) = liftHashWithSalt2 element hashWithSalt salt trie

instance Foldable HashSet where
  {-# INLINE foldr #-}
  foldr f end (HashSet trie) = Map.foldrWithKey (\element _ -> f element) end trie
  foldr' f end (HashSet trie) = Map.foldrWithKey' (\element _ -> f element) end trie
  foldl f start (HashSet trie) = Map.foldlWithKey (\sofar element _ -> f sofar element) start trie
  {-# INLINE foldl' #-}
  foldl' f start (HashSet trie) = Map.foldlWithKey' (\sofar element _ -> f sofar element) start trie
  toList (HashSet trie) = Map.keys trie
  null (HashSet trie) = Map.null trie
  length (HashSet trie) = Map.size trie

instance (Eq a, Hashable a) => Listed.IsList (HashSet a) where
  type Item (HashSet a) = a
  fromList = fromList
  toList = Foldable.toList
