-- | The walks through a tree that several operations of maps and sets share.
module Data.Map.Internal.Search (firstWhere, lastWhere, entryAt, updatePosition, combineBy) where

import Data.Map.Internal.Tree

-- | The first entry whose key satisfies a predicate that is false and then true.
firstWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
{-# INLINE firstWhere #-}
firstWhere satisfies = go Tip
  where
    go best Tip = root best
    go best tree@(Node _ key _ left right) = if satisfies key then go tree left else go best right

-- | The last entry whose key satisfies a predicate that is true and then false.
lastWhere :: (k -> Bool) -> Map k a -> Maybe (k, a)
{-# INLINE lastWhere #-}
lastWhere satisfies = go Tip
  where
    go best Tip = root best
    go best tree@(Node _ key _ left right) = if satisfies key then go tree right else go best left

root :: Map k a -> Maybe (k, a)
root Tip = Nothing
root (Node _ key value _ _) = Just (key, value)

-- | The entry at a position, counting from zero.
entryAt :: Int -> Map k a -> Maybe (k, a)
entryAt !_ Tip = Nothing
entryAt position (Node _ key value left right) = case compare position (weight left - 1) of
  LT -> entryAt position left
  EQ -> Just (key, value)
  GT -> entryAt (position - weight left) right

-- | Changes or removes the entry at a position. The message is the error for a position out of range.
updatePosition :: String -> (k -> a -> Maybe a) -> Int -> Map k a -> Map k a
updatePosition message f = go
  where
    go !_ Tip = error message
    go position (Node total key value left right) = case compare position (weight left - 1) of
      LT -> balanceRight key value (go position left) right
      EQ -> maybe (glue left right) (\new -> Node total key new left right) (f key value)
      GT -> balanceLeft key value left (go (position - weight left) right)

-- | Combines two maps, given what to do with a key in both and with the subtrees that only one has.
combineBy
  :: Ord k
  => (k -> a -> b -> Maybe c) -> (Map k a -> Map k c) -> (Map k b -> Map k c) -> Map k a -> Map k b -> Map k c
{-# INLINE combineBy #-}
combineBy both onlyFirst onlySecond = go
  where
    go Tip second = onlySecond second
    go first Tip = onlyFirst first
    go (Node _ key value left right) second = case splitAround key second of
      Split low found high -> linkMaybe key combined (go left low) (go right high)
        where
          combined = case found of
            Just other -> both key value other
            Nothing -> case onlyFirst (leaf key value) of
              Node _ _ kept _ _ -> Just kept
              Tip -> Nothing
