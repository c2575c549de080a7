-- | Weight-balanced search trees, and the constructors that keep them balanced.
--
-- The weight of a tree is one more than its size. Neither child of a node outweighs the other more than three
-- times. Hirai and Yamamoto ("Balancing weight-balanced trees") prove that one single or double rotation
-- restores this after an insertion or deletion.
module Data.Map.Internal.Tree
  ( Map (..), weight, leaf, node, balanceLeft, balanceRight, balance, grownLeft, grownRight
  , link, linkMaybe, append, glue, Extracted (..), extractMin, extractMax, Split (..), splitAround
  , Pending (..), push, collapse, valid
  ) where

type role Map nominal representational

-- | A finite map from keys of type @k@, in order, to values of type @a@.
data Map k a
  = Node !Int !k a !(Map k a) !(Map k a)
  | Tip

-- | One more than the number of entries.
weight :: Map k a -> Int
{-# INLINE weight #-}
weight (Node total _ _ _ _) = total
weight Tip = 1

outweighs :: Int -> Int -> Bool
{-# INLINE outweighs #-}
outweighs heavy light = heavy > 3 * light

-- | Whether a child outweighs the rest of a tree.
dominates :: Int -> Int -> Bool
{-# INLINE dominates #-}
dominates child total = child `outweighs` (total - child)

-- | A tree of one entry.
leaf :: k -> a -> Map k a
{-# INLINE leaf #-}
leaf key value = Node 2 key value Tip Tip

-- | A node whose children are in balance.
node :: k -> a -> Map k a -> Map k a -> Map k a
{-# INLINE node #-}
node key value left right = Node (weight left + weight right) key value left right

-- | A node whose left child may have become slightly too heavy.
balanceLeft :: k -> a -> Map k a -> Map k a -> Map k a
{-# INLINE balanceLeft #-}
balanceLeft key value left right
  | leftWeight `outweighs` rightWeight = rotateRight key value left right
  | otherwise = Node (leftWeight + rightWeight) key value left right
  where
    !leftWeight = weight left
    !rightWeight = weight right

-- | A node whose right child may have become slightly too heavy.
balanceRight :: k -> a -> Map k a -> Map k a -> Map k a
{-# INLINE balanceRight #-}
balanceRight key value left right
  | rightWeight `outweighs` leftWeight = rotateLeft key value left right
  | otherwise = Node (leftWeight + rightWeight) key value left right
  where
    !leftWeight = weight left
    !rightWeight = weight right

-- | 'balanceLeft' and 'balanceRight' for a node whose weight is known, without a visit to the other child.
grownLeft, grownRight :: Int -> k -> a -> Map k a -> Map k a -> Map k a
{-# INLINE grownLeft #-}
grownLeft total key value left right
  | weight left `dominates` total = rotateRight key value left right
  | otherwise = Node total key value left right
{-# INLINE grownRight #-}
grownRight total key value left right
  | weight right `dominates` total = rotateLeft key value left right
  | otherwise = Node total key value left right

-- | A node of which either child may have become slightly too heavy.
balance :: k -> a -> Map k a -> Map k a -> Map k a
balance key value left right
  | weight left `outweighs` weight right = rotateRight key value left right
  | otherwise = balanceRight key value left right

rotateRight :: k -> a -> Map k a -> Map k a -> Map k a
rotateRight key value (Node _ leftKey leftValue outer inner) right = case inner of
  Node innerWeight innerKey innerValue low high | innerWeight >= 2 * weight outer ->
    node innerKey innerValue (node leftKey leftValue outer low) (node key value high right)
  _ -> node leftKey leftValue outer (node key value inner right)
rotateRight key value Tip right = node key value Tip right

rotateLeft :: k -> a -> Map k a -> Map k a -> Map k a
rotateLeft key value left (Node _ rightKey rightValue inner outer) = case inner of
  Node innerWeight innerKey innerValue low high | innerWeight >= 2 * weight outer ->
    node innerKey innerValue (node key value left low) (node rightKey rightValue high outer)
  _ -> node rightKey rightValue (node key value left inner) outer
rotateLeft key value left Tip = node key value left Tip

-- | Joins trees of any weights around an entry whose key lies between theirs.
link :: k -> a -> Map k a -> Map k a -> Map k a
link !key value !left !right
  | Node heavy k v low high <- left, heavy `outweighs` weight right = balanceRight k v low (link key value high right)
  | Node heavy k v low high <- right, heavy `outweighs` weight left = balanceLeft k v (link key value left low) high
  | otherwise = node key value left right

-- | 'link' if there is a value, and else 'append'.
linkMaybe :: k -> Maybe a -> Map k a -> Map k a -> Map k a
{-# INLINE linkMaybe #-}
linkMaybe key (Just value) left right = link key value left right
linkMaybe _ Nothing left right = append left right

-- | Joins trees of any weights, where all the keys of the first are below those of the second.
append :: Map k a -> Map k a -> Map k a
append Tip right = right
append left Tip = left
append left (Node _ k v low high) = case extractMin k v low high of
  Extracted key value right -> link key value left right

-- | Joins the children of a node that was removed.
glue :: Map k a -> Map k a -> Map k a
glue Tip right = right
glue left Tip = left
glue left (Node _ k v low high) = case extractMin k v low high of
  Extracted key value right -> balanceLeft key value left right

-- | An entry, and the tree without it.
data Extracted k a = Extracted !k a !(Map k a)

-- | Removes the least entry from the node with these fields.
extractMin :: k -> a -> Map k a -> Map k a -> Extracted k a
extractMin key value Tip right = Extracted key value right
extractMin key value (Node _ k v low high) right = case extractMin k v low high of
  Extracted least its left -> Extracted least its (balanceRight key value left right)

-- | Removes the greatest entry from the node with these fields.
extractMax :: k -> a -> Map k a -> Map k a -> Extracted k a
extractMax key value left Tip = Extracted key value left
extractMax key value left (Node _ k v low high) = case extractMax k v low high of
  Extracted greatest its right -> Extracted greatest its (balanceLeft key value left right)

-- | What lies below, at and above a key.
data Split k a = Split !(Map k a) !(Maybe a) !(Map k a)

-- | Cuts a tree at a key.
splitAround :: Ord k => k -> Map k a -> Split k a
splitAround !_ Tip = Split Tip Nothing Tip
splitAround key (Node _ k v left right) = case compare key k of
  LT -> case splitAround key left of Split low found high -> Split low found (link k v high right)
  EQ -> Split left (Just v) right
  GT -> case splitAround key right of Split low found high -> Split (link k v left low) found high

-- | A tree being built in linear time from ascending keys: a stack of entries, each with the perfect tree that
-- will be its left child. Like the digits of a counter, two trees of one weight carry into the next.
data Pending k a = Pending !k a !(Map k a) !(Pending k a) | Bottom

-- | Adds an entry whose key is greater than all before.
push :: k -> a -> Pending k a -> Pending k a
push key value = carry Tip
  where
    carry !right (Pending k v left below) | weight left == weight right = carry (node k v left right) below
    carry tree pending = Pending key value tree pending

-- | The tree of all the entries that were pushed.
collapse :: Pending k a -> Map k a
collapse = go Tip
  where
    go !right (Pending key value left below) = go (link key value left right) below
    go tree Bottom = tree

-- | Whether the keys are in order and the weights are right and in balance.
valid :: Ord k => Map k a -> Bool
valid = within (const True) (const True)
  where
    within _ _ Tip = True
    within above below (Node total key _ left right) =
      above key && below key && total == weight left + weight right
        && not (weight left `outweighs` weight right || weight right `outweighs` weight left)
        && within above (< key) left && within (> key) below right
