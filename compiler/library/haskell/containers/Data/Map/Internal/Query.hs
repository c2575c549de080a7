-- | Looking things up in a map: by key, by position and at its ends.
module Data.Map.Internal.Query where

import Data.Map.Internal.Search
import Data.Map.Internal.Tree
import Data.Maybe (fromMaybe)
import Prelude hiding (lookup, null)

infixl 9 !, !?

-- | Whether the map has no entries.
null :: Map k a -> Bool
null Tip = True
null _ = False

-- | The number of entries, in constant time.
size :: Map k a -> Int
size tree = weight tree - 1

-- | The value at a key, if there is one.
lookup :: Ord k => k -> Map k a -> Maybe a
lookup !_ Tip = Nothing
lookup key (Node _ k value left right) = case compare key k of
  LT -> lookup key left
  EQ -> Just value
  GT -> lookup key right

-- | Whether the key is in the map.
member :: Ord k => k -> Map k a -> Bool
member !_ Tip = False
member key (Node _ k _ left right) = case compare key k of
  LT -> member key left
  EQ -> True
  GT -> member key right

-- | Whether the key is absent from the map.
notMember :: Ord k => k -> Map k a -> Bool
notMember key tree = not (member key tree)

-- | The value at a key, or else the default.
findWithDefault :: Ord k => a -> k -> Map k a -> a
findWithDefault fallback key tree = fromMaybe fallback (lookup key tree)

-- | The value at a key, which must be there.
(!) :: Ord k => Map k a -> k -> a
tree ! key = fromMaybe (error "Map.!: given key is not an element in the map") (lookup key tree)

-- | The value at a key, if there is one.
(!?) :: Ord k => Map k a -> k -> Maybe a
tree !? key = lookup key tree

-- | The entry with the greatest key below the given one.
lookupLT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLT !key = lastWhere (< key)

-- | The entry with the greatest key that is at most the given one.
lookupLE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupLE !key = lastWhere (<= key)

-- | The entry with the least key above the given one.
lookupGT :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGT !key = firstWhere (> key)

-- | The entry with the least key that is at least the given one.
lookupGE :: Ord k => k -> Map k a -> Maybe (k, a)
lookupGE !key = firstWhere (>= key)

-- | The entry with the least key.
lookupMin :: Map k a -> Maybe (k, a)
lookupMin = firstWhere (const True)

-- | The entry with the greatest key.
lookupMax :: Map k a -> Maybe (k, a)
lookupMax = lastWhere (const True)

-- | The entry with the least key, of a map that is not empty.
findMin :: Map k a -> (k, a)
findMin = fromMaybe (error "Map.findMin: empty map has no minimal element") . lookupMin

-- | The entry with the greatest key, of a map that is not empty.
findMax :: Map k a -> (k, a)
findMax = fromMaybe (error "Map.findMax: empty map has no maximal element") . lookupMax

-- | The number of keys below a key, if that is in the map.
lookupIndex :: Ord k => k -> Map k a -> Maybe Int
lookupIndex !key = go 0
  where
    go !_ Tip = Nothing
    go before (Node _ k _ left right) = case compare key k of
      LT -> go before left
      EQ -> Just $! before + size left
      GT -> go (before + weight left) right

-- | The number of keys below a key, which must be in the map.
findIndex :: Ord k => k -> Map k a -> Int
findIndex key = fromMaybe (error "Map.findIndex: element is not in the map") . lookupIndex key

-- | The entry at a position, counting from zero.
elemAt :: Int -> Map k a -> (k, a)
elemAt position = fromMaybe (error "Map.elemAt: index out of range") . entryAt position
