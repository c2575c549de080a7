-- | Finite sets of integers. Import this module qualified.
--
-- A set is a map from each block of 32 consecutive integers to the bitmap of its members, which is never zero.
module Data.IntSet
  ( IntSet, Key
    -- * Construction
  , empty, singleton, fromList, fromAscList, fromDistinctAscList, fromRange, insert, delete, alterF
    -- * Queries
  , null, size, member, notMember, lookupLT, lookupLE, lookupGT, lookupGE, findMin, findMax
  , isSubsetOf, isProperSubsetOf, disjoint
    -- * Combination
  , union, unions, intersection, difference, (\\)
    -- * Subsets
  , filter, partition, split, splitMember, splitRoot, takeWhileAntitone, dropWhileAntitone, spanAntitone
  , deleteMin, deleteMax, minView, maxView, deleteFindMin, deleteFindMax
    -- * Maps and folds
  , map, mapMonotonic, foldr, foldr', fold, foldl, foldl', toList, toAscList, elems, toDescList
  , showTree, showTreeWith
  ) where

import qualified Base.IsList as Listed
import Control.Applicative ((<|>))
import Control.DeepSeq
import Data.Bits
import Data.Containers.Internal.Common
import qualified Data.Foldable as Foldable
import qualified Data.IntMap.Internal.Combine as Blocks
import Data.IntMap.Internal.Picture
import qualified Data.IntMap.Internal.Query as Blocks
import Data.IntMap.Internal.Tree
import Data.Maybe (fromMaybe)
import Data.Semigroup (Semigroup (..), stimesIdempotentMonoid)
import Prelude hiding (filter, foldl, foldl', foldr, map, null)
import Text.Read (Read (..))

infixl 9 \\

-- | A finite set of integers.
newtype IntSet = IntSet (IntMap Bitmap)

type Bitmap = Int

blockOf :: Key -> Int
blockOf key = key `unsafeShiftR` 5

bitOf :: Key -> Bitmap
bitOf key = 1 `unsafeShiftL` (key .&. 31)

-- | The least and the greatest member of a block.
lowest, highest :: Int -> Bitmap -> Key
lowest block bitmap = block `unsafeShiftL` 5 + countTrailingZeros bitmap
highest block bitmap = block `unsafeShiftL` 5 + 63 - countLeadingZeros bitmap

occupied :: Bitmap -> Maybe Bitmap
occupied bitmap = if bitmap == 0 then Nothing else Just bitmap

-- | The members of a key's block, of those that a mask selects.
selected :: Bitmap -> Key -> IntMap Bitmap -> Bitmap
selected mask key blocks = mask .&. Blocks.findWithDefault 0 (blockOf key) blocks

instance Eq IntSet where
  IntSet first == IntSet second = Blocks.toList first == Blocks.toList second

instance Ord IntSet where
  compare first second = compare (toList first) (toList second)

instance Show IntSet where
  showsPrec precedence = showsFromList precedence . toList

instance Read IntSet where
  readPrec = readFromList fromList

instance Semigroup IntSet where
  (<>) = union
  stimes = stimesIdempotentMonoid

instance Monoid IntSet where
  mempty = empty
  mconcat = unions

instance NFData IntSet where
  rnf = rwhnf

-- | The set with no elements.
empty :: IntSet
empty = IntSet Nil

-- | A set of one element.
singleton :: Key -> IntSet
singleton key = insert key empty

-- | The set of a list's elements. No variant needs them to be in order.
fromList, fromAscList, fromDistinctAscList :: [Key] -> IntSet
{-# INLINE fromList #-}
fromList keys = Foldable.foldl' (flip insert) empty keys
fromAscList = fromList
fromDistinctAscList = fromList

-- | The set with an element, and without it.
insert, delete :: Key -> IntSet -> IntSet
insert key (IntSet blocks) = IntSet (insertCombining seq (Just (.|.)) (blockOf key) (bitOf key) blocks)
delete key (IntSet blocks) =
  IntSet (alterEntry (>>= \old -> occupied (old .&. complement (bitOf key))) (blockOf key) blocks)

-- | Adds or removes an element, as a function of whether it is there decides.
alterF :: Functor f => (Bool -> f Bool) -> Key -> IntSet -> f IntSet
alterF f key set = (\wanted -> if wanted then insert key set else delete key set) <$> f (member key set)

-- | Whether the set has no elements.
null :: IntSet -> Bool
null (IntSet blocks) = Blocks.null blocks

-- | The number of elements, in linear time.
size :: IntSet -> Int
size (IntSet blocks) = Blocks.foldl' (\count bitmap -> count + popCount bitmap) 0 blocks

-- | Whether the element is in the set, and whether it is not.
member, notMember :: Key -> IntSet -> Bool
member key (IntSet blocks) = selected (bitOf key) key blocks /= 0
notMember key set = not (member key set)

-- | The nearest element that is less than, at most, greater than or at least the given one.
lookupLT, lookupLE, lookupGT, lookupGE :: Key -> IntSet -> Maybe Key
lookupLT key = nearestBelow (bitOf key - 1) key
lookupLE key = nearestBelow (2 * bitOf key - 1) key
lookupGT key = nearestAbove (negate (2 * bitOf key)) key
lookupGE key = nearestAbove (negate (bitOf key)) key

-- | The nearest element among those that a mask selects of a key's block, or else in the blocks beyond.
nearestBelow, nearestAbove :: Bitmap -> Key -> IntSet -> Maybe Key
nearestBelow mask key (IntSet blocks) =
  highest (blockOf key) <$> occupied (selected mask key blocks)
    <|> uncurry highest <$> Blocks.lookupLT (blockOf key) blocks
nearestAbove mask key (IntSet blocks) =
  lowest (blockOf key) <$> occupied (selected mask key blocks)
    <|> uncurry lowest <$> Blocks.lookupGT (blockOf key) blocks

lookupMin, lookupMax :: IntSet -> Maybe Key
lookupMin (IntSet blocks) = uncurry lowest <$> Blocks.lookupMin blocks
lookupMax (IntSet blocks) = uncurry highest <$> Blocks.lookupMax blocks

-- | The least and the greatest element of a set that is not empty.
findMin, findMax :: IntSet -> Key
findMin = fromMaybe (error "findMin: empty set has no minimal element") . lookupMin
findMax = fromMaybe (error "findMax: empty set has no maximal element") . lookupMax

-- | Whether the second set has every element of the first, whether it also has more, and whether it has none.
isSubsetOf, isProperSubsetOf, disjoint :: IntSet -> IntSet -> Bool
isSubsetOf (IntSet first) (IntSet second) = Blocks.isSubmapOfBy (\x y -> x .&. y == x) first second
isProperSubsetOf first second = first `isSubsetOf` second && first /= second
disjoint first second = null (intersection first second)

-- | The elements of either set, of both, and of the first only.
union, intersection, difference, (\\) :: IntSet -> IntSet -> IntSet
union (IntSet first) (IntSet second) = IntSet (combineBy (\_ x y -> Just $! x .|. y) id id first second)
intersection (IntSet first) (IntSet second) =
  IntSet (combineBy (\_ x y -> occupied (x .&. y)) (const Nil) (const Nil) first second)
difference (IntSet first) (IntSet second) =
  IntSet (combineBy (\_ x y -> occupied (x .&. complement y)) id (const Nil) first second)
(\\) = difference

-- | The elements of all the sets.
unions :: Foldable f => f IntSet -> IntSet
unions = Foldable.foldl' union empty

-- | The elements that satisfy a predicate.
filter :: (Key -> Bool) -> IntSet -> IntSet
filter keep (IntSet blocks) = IntSet (mapMaybeEntries (\block -> occupied . foldlBits include 0 block) blocks)
  where include !bitmap key = if keep key then bitmap .|. bitOf key else bitmap

-- | The elements that satisfy a predicate, and the others.
partition :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
partition keep set = let kept = filter keep set in toTuple (Pair kept (set \\ kept))

-- | The elements below one and those above it.
split :: Key -> IntSet -> (IntSet, IntSet)
split key (IntSet blocks) = case Blocks.split (blockOf key) blocks of
  (low, high) -> toTuple (Pair (adding (bitOf key - 1) low) (adding (negate (2 * bitOf key)) high))
  where adding mask = IntSet . alterEntry (\_ -> occupied (selected mask key blocks)) (blockOf key)

-- | The elements below one, whether it is in the set, and the elements above it.
splitMember :: Key -> IntSet -> (IntSet, Bool, IntSet)
splitMember key set = case split key set of (low, high) -> (low, member key set, high)

-- | Pieces of the set, in ascending order, in constant time.
splitRoot :: IntSet -> [IntSet]
splitRoot (IntSet blocks) = IntSet <$> Blocks.splitRoot blocks

-- | The set without its least or its greatest element.
deleteMin, deleteMax :: IntSet -> IntSet
deleteMin (IntSet blocks) = IntSet (updateLeast (\_ bitmap -> occupied (bitmap .&. (bitmap - 1))) blocks)
deleteMax (IntSet blocks) = IntSet (updateGreatest (\_ bitmap -> occupied (bitmap - bitOf (highest 0 bitmap))) blocks)

-- | The least or the greatest element, and the rest.
minView, maxView :: IntSet -> Maybe (Key, IntSet)
minView set = lookupMin set >>= \key -> Just $! toTuple (Pair key (deleteMin set))
maxView set = lookupMax set >>= \key -> Just $! toTuple (Pair key (deleteMax set))

-- | The least or the greatest element, which must exist, and the rest.
deleteFindMin, deleteFindMax :: IntSet -> (Key, IntSet)
deleteFindMin = fromMaybe (error "deleteFindMin: empty set has no minimal element") . minView
deleteFindMax = fromMaybe (error "deleteFindMax: empty set has no maximal element") . maxView

-- | The set of a function's results on each element.
map, mapMonotonic :: (Key -> Key) -> IntSet -> IntSet
map f = foldl' (\set key -> insert (f key) set) empty
mapMonotonic = map

-- | Folds the elements from the right, lazily or (with a prime) evaluating each step.
foldr, foldr', fold :: (Key -> b -> b) -> b -> IntSet -> b
{-# INLINE foldr #-}
foldr f end (IntSet blocks) = Blocks.foldrWithKey ascend end blocks
  where
    ascend block bitmap rest
      | bitmap == 0 = rest
      | otherwise = let !key = lowest block bitmap in f key (ascend block (bitmap .&. (bitmap - 1)) rest)
foldr' f end = Foldable.foldl' (flip f) end . toDescList
fold = foldr

-- | Folds the elements from the left, lazily or evaluating each step.
foldl, foldl' :: (b -> Key -> b) -> b -> IntSet -> b
foldl f start (IntSet blocks) = Blocks.foldlWithKey (foldlBits f) start blocks
{-# INLINE foldl' #-}
foldl' f start (IntSet blocks) = Blocks.foldlWithKey' (foldlBits (\ !before -> f before)) start blocks

foldlBits :: (b -> Key -> b) -> b -> Int -> Bitmap -> b
{-# INLINE foldlBits #-}
foldlBits f start block = descend
  where
    descend bitmap
      | bitmap == 0 = start
      | otherwise = let !key = highest block bitmap in f (descend (bitmap - bitOf key)) key

-- | The elements, in ascending order.
toList, toAscList, elems :: IntSet -> [Key]
toList = foldr (:) []
toAscList = toList
elems = toList

-- | The elements, in descending order.
toDescList :: IntSet -> [Key]
toDescList = foldl (flip (:)) []

instance Listed.IsList IntSet where
  type Item IntSet = Key
  fromList = fromList
  toList = toList

-- | The numbers from one to another.
fromRange :: (Key, Key) -> IntSet
fromRange (low, high)
  | low > high = empty
  | otherwise = IntSet (Foldable.foldl' add Nil [blockOf low .. blockOf high])
  where
    add blocks block = (insertEntry block $! (atMost block .&. atLeast block)) blocks
    atLeast block = if block == blockOf low then negate (bitOf low) else -1
    atMost block = 2 * bitOf (if block == blockOf high then high else 31) - 1

-- | The members before the first that fails a test, the others, and both. No later member may pass it.
takeWhileAntitone, dropWhileAntitone :: (Key -> Bool) -> IntSet -> IntSet
takeWhileAntitone passes = fst . spanAntitone passes
dropWhileAntitone passes = snd . spanAntitone passes

spanAntitone :: (Key -> Bool) -> IntSet -> (IntSet, IntSet)
spanAntitone passes set
  | null set || passes (findMax set) = (set, empty)
  | otherwise = fmap (insert boundary) (split boundary set)
  where
    boundary = search (findMin set) (findMax set)
    -- Both are members, and the second fails.
    search low high
      | low == high = high
      | passes middle = search (fromMaybe high (lookupGT middle set)) high
      | otherwise = search low middle
      where middle = fromMaybe low (lookupLE ((low .&. high) + (low `xor` high) `shiftR` 1) set)

-- | Draws the tree that containers has for a set, whose leaves are blocks of 64.
showTree :: IntSet -> String
showTree = showTreeWith True False

-- | 'showTree', hanging or on its side, and wide or not.
showTreeWith :: Bool -> Bool -> IntSet -> String
showTreeWith hangs isWide = drawPatricia hangs isWide label . foldr add Nil
  where
    label block members = show block ++ " + " ++ show members
    add key = alterEntry (Just . (key .&. 63 :) . fromMaybe []) (key .&. complement 63)
