-- | The instances of hash maps.
module Data.HashMap.Internal.Instances () where

import qualified Base.IsList as Listed
import Control.DeepSeq
import Data.Bifoldable
import Data.Containers.Internal.Common
import qualified Data.Foldable as Foldable
import Data.Functor.Classes
import Data.HashMap.Internal.Entry
import qualified Data.HashMap.Internal.Shared as Map
import Data.HashMap.Internal.Trie
import Data.Hashable
import Data.Hashable.Lifted
import Data.List (foldl', sort)
import Data.Semigroup
import Text.Read

instance (Eq k, Eq v) => Eq (HashMap k v) where (==) = eq2
instance Eq k => Eq1 (HashMap k) where liftEq = liftEq2 (==)

-- Equal maps have the same hashes in the same order, but the keys of one hash may be in any order.
instance Eq2 HashMap where
  liftEq2 sameKey sameValue left right = liftEq sameBucket (buckets left) (buckets right)
    where
      sameBucket (one, xs) (other, ys) =
        one == other && length xs == length ys && all (\x -> any (liftEq2 sameKey sameValue x) ys) xs

instance (Ord k, Ord v) => Ord (HashMap k v) where compare = compare2
instance Ord k => Ord1 (HashMap k) where liftCompare = liftCompare2 compare

instance Ord2 HashMap where
  liftCompare2 keyOrder valueOrder left right = liftCompare bucketOrder (buckets left) (buckets right)
    where
      bucketOrder (one, xs) (other, ys) =
        compare (rank one xs) (rank other ys) <> entriesOrder (liftCompare2 keyOrder valueOrder) xs ys
      rank code entries = (length entries > 1, fromIntegral code :: Word, length entries)

-- | Compares two lists of one length as if they were sorted, though only elements of different lists can be compared.
-- If they differ, the lesser one has the least of the elements that the other lacks.
entriesOrder :: (a -> b -> Ordering) -> [a] -> [b] -> Ordering
entriesOrder order [x] [y] = order x y
entriesOrder order xs ys
  | null onlyLeft = EQ
  | any (\x -> all ((== LT) . order x) onlyRight) onlyLeft = LT
  | otherwise = GT
  where
    onlyLeft = [x | x <- xs, all ((/= EQ) . order x) ys]
    onlyRight = [y | y <- ys, all ((/= EQ) . (`order` y)) xs]

instance (Hashable k, Hashable v) => Hashable (HashMap k v) where
  hashWithSalt = hashBuckets (\salt code _ -> hashWithSalt salt code) hashWithSalt hashWithSalt

instance Hashable k => Hashable1 (HashMap k) where liftHashWithSalt = defaultLiftHashWithSalt
instance Hashable2 HashMap where liftHashWithSalt2 key = hashBuckets (\salt _ -> key salt) key

-- | The first function is for a key that is alone with its hash. The entries of other keys are mixed in by the order of
-- their own hashes, so that the order in which they came does not matter.
hashBuckets :: (Int -> Int -> k -> Int) -> (Int -> k -> Int) -> (Int -> v -> Int) -> Int -> HashMap k v -> Int
hashBuckets alone key value start = foldl' add start . buckets
  where
    add salt (code, [(k, v)]) = value (alone salt code k) v
    add salt (code, entries) = foldl' hashWithSalt salted (sort (map (liftHashWithSalt2 key value salted) entries))
      where salted = hashWithSalt salt code

instance (Show k, Show v) => Show (HashMap k v) where
  showsPrec precedence = showsFromList precedence . Map.toList

instance Show k => Show1 (HashMap k) where liftShowsPrec = liftShowsPrec2 showsPrec showList

instance Show2 HashMap where
  liftShowsPrec2 key keys value values precedence =
    liftShowsFromList (liftShowList2 key keys value values) precedence . Map.toList

instance (Eq k, Hashable k, Read k, Read v) => Read (HashMap k v) where
  readPrec = readFromList (fromEntries putLeafInPlace)

instance (Eq k, Hashable k, Read k) => Read1 (HashMap k) where
  liftReadPrec value values = liftReadFromList (liftReadListPrec value values) (fromEntries putLeafInPlace)

instance (Eq k, Hashable k) => Semigroup (HashMap k v) where
  (<>) = Map.union
  stimes = stimesIdempotentMonoid

instance (Eq k, Hashable k) => Monoid (HashMap k v) where mempty = Empty

instance Functor (HashMap k) where
  fmap f = refine (\code key value -> Leaf code key (f value))

instance Foldable (HashMap k) where
  foldMap f = Map.foldMapWithKey (const f)
  foldr = Map.foldr
  foldl = Map.foldl
  foldr' = Map.foldr'
  foldl' = Map.foldl'
  toList = Map.elems
  null = Map.null
  length = Map.size

instance Bifoldable HashMap where
  bifoldr key value = Map.foldrWithKey (\k v -> key k . value v)
  bifoldl key value = Map.foldlWithKey (\sofar -> value . key sofar)

instance Traversable (HashMap k) where
  traverse f = traverseLeaves (\leaf _ value -> leaf <$> f value)

instance (NFData k, NFData v) => NFData (HashMap k v) where rnf = rnf2
instance NFData k => NFData1 (HashMap k) where liftRnf = liftRnf2 rnf
instance NFData2 HashMap where liftRnf2 key value = Map.foldlWithKey' (\_ k v -> key k `seq` value v) ()

instance (Eq k, Hashable k) => Listed.IsList (HashMap k v) where
  type Item (HashMap k v) = (k, v)
  fromList = fromEntries putLeafInPlace
  toList = Map.toList
