-- | Adding and removing an element anywhere in a finger tree, by copying only the path to it.
--
-- As in a B-tree, a node that overflows is split. One that shrinks is not merged, and goes with its last element. So
-- the height is logarithmic in the number of elements that were ever added (Sen and Tarjan, "Deletion without
-- rebalancing in multiway search trees").
module Data.Sequence.Internal.Middle (insertLeaf, deleteLeaf) where

import Data.Sequence.Internal.FingerTree

-- | A node that has gained an element, or the two of the same height that it has become.
data Grown a = Whole !(Node a) | Halves !(Node a) !(Node a)

-- | Adds a leaf before the element at a position, which must be in range.
insertLeaf :: Node a -> Int -> Seq a -> Seq a
insertLeaf leaf !position (Deep total front middle back)
  | position < count front = case grow leaf position front of
      Whole new -> Deep (total + 1) new middle back
      Halves outer inner -> let !more = cons inner middle in Deep (total + 1) outer more back
  | position >= total - count back = case grow leaf (position - (total - count back)) back of
      Whole new -> Deep (total + 1) front middle new
      Halves inner outer -> let !more = snoc middle inner in Deep (total + 1) front more outer
  | otherwise = let !more = insertLeaf leaf (position - count front) middle in Deep (total + 1) front more back
insertLeaf leaf position (Single item) = case grow leaf position item of
  Whole new -> Single new
  Halves first second -> cons first (Single second)
insertLeaf leaf _ None = Single leaf

grow :: Node a -> Int -> Node a -> Grown a
grow leaf !position item = case item of
  Leaf _ -> Halves leaf item
  One n a -> into a 0 (One (n + 1)) (\x y -> Whole (Two (n + 1) x y))
  Two n a b
    | position < count a -> into a 0 (\x -> Two (n + 1) x b) (\x y -> Whole (Three (n + 1) x y b))
    | otherwise -> into b (count a) (Two (n + 1) a) (\x y -> Whole (Three (n + 1) a x y))
  Three n a b c
    | position < count a -> into a 0 (\x -> Three (n + 1) x b c) (\x y -> Whole (Four (n + 1) x y b c))
    | position < n - count c -> into b (count a) (\x -> Three (n + 1) a x c) (\x y -> Whole (Four (n + 1) a x y c))
    | otherwise -> into c (n - count c) (Three (n + 1) a b) (\x y -> Whole (Four (n + 1) a b x y))
  Four n a b c d
    | position < count a -> into a 0 (\x -> Four (n + 1) x b c d) (\x y -> five x y b c d)
    | position < count a + count b -> into b (count a) (\x -> Four (n + 1) a x c d) (\x y -> five a x y c d)
    | position < n - count d -> into c (count a + count b) (\x -> Four (n + 1) a b x d) (\x y -> five a b x y d)
    | otherwise -> into d (n - count d) (Four (n + 1) a b c) (five a b c)
  where
    {-# INLINE into #-}
    into child before one two = case grow leaf (position - before) child of
      Whole new -> Whole (one new)
      Halves first second -> two first second

five :: Node a -> Node a -> Node a -> Node a -> Node a -> Grown a
five a b c d e = Halves (Three (count a + count b + count c) a b c) (Two (count d + count e) d e)

-- | Removes the element at a position, which must be in range.
deleteLeaf :: Int -> Seq a -> Seq a
deleteLeaf !position (Deep total front middle back)
  | position < count front =
      if count front == 1 then refillFront (total - 1) middle back else Deep (total - 1) (shrink position front) middle back
  | position >= total - count back =
      if count back == 1
        then refillBack (total - 1) front middle
        else Deep (total - 1) front middle (shrink (position - (total - count back)) back)
  | otherwise = let !fewer = deleteLeaf (position - count front) middle in Deep (total - 1) front fewer back
deleteLeaf position (Single item) | count item > 1 = Single (shrink position item)
deleteLeaf _ _ = None

-- | Removes an element from a node that has others.
shrink :: Int -> Node a -> Node a
shrink !position item = case item of
  One n a -> One (n - 1) $! shrink position a
  Two n a b
    | position < count a -> from a 0 (One (n - 1) b) (\x -> Two (n - 1) x b)
    | otherwise -> from b (count a) (One (n - 1) a) (Two (n - 1) a)
  Three n a b c
    | position < count a -> from a 0 (Two (n - 1) b c) (\x -> Three (n - 1) x b c)
    | position < n - count c -> from b (count a) (Two (n - 1) a c) (\x -> Three (n - 1) a x c)
    | otherwise -> from c (n - count c) (Two (n - 1) a b) (Three (n - 1) a b)
  Four n a b c d
    | position < count a -> from a 0 (Three (n - 1) b c d) (\x -> Four (n - 1) x b c d)
    | position < count a + count b -> from b (count a) (Three (n - 1) a c d) (\x -> Four (n - 1) a x c d)
    | position < n - count d -> from c (count a + count b) (Three (n - 1) a b d) (\x -> Four (n - 1) a b x d)
    | otherwise -> from d (n - count d) (Three (n - 1) a b c) (Four (n - 1) a b c)
  Leaf _ -> item
  where
    {-# INLINE from #-}
    from child before without with = if count child == 1 then without else with $! shrink (position - before) child
