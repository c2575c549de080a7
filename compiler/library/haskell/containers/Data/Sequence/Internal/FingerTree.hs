-- | Finger trees measured by size (Hinze and Paterson), with the operations that depend on their shape.
--
-- One type serves for elements, inner nodes and digits, instead of a nested type with a class of sized things.
-- So no operation passes a dictionary, and a node becomes a digit at no cost.
module Data.Sequence.Internal.FingerTree
  ( Seq (..), Node (..), size, count, within, refillFront, refillBack, cons, snoc, View (..), viewFront, viewBack, append, splitBefore
  , elementAt, replaceAt, mapLeaves, mirror, replicateNodes
  ) where

import Control.Applicative (liftA2, liftA3)
import Data.Foldable

-- | A finite sequence of elements of type @a@.
data Seq a
  = None
  | Single !(Node a)
  | Deep !Int !(Node a) (Seq a) !(Node a)
    -- ^ Two digits around a lazy middle, whose items are one level taller than those of the digits.

-- | An element, or nodes of one height with their number of elements. Adding at an end makes inner nodes of three
-- children; only insertion and deletion in the middle leave them with one or four.
data Node a
  = Leaf a
  | One !Int (Node a)
  | Two !Int (Node a) (Node a)
  | Three !Int (Node a) (Node a) (Node a)
  | Four !Int (Node a) (Node a) (Node a) (Node a)

-- | The number of elements.
size :: Seq a -> Int
size None = 0
size (Single item) = count item
size (Deep total _ _ _) = total

-- | Whether a tree has an element at a position.
within :: Int -> Seq a -> Bool
within position tree = 0 <= position && position < size tree

count :: Node a -> Int
count (Leaf _) = 1
count (One total _) = total
count (Two total _ _) = total
count (Three total _ _ _) = total
count (Four total _ _ _ _) = total

children :: Node a -> [Node a]
children (Leaf _) = []
children (One _ a) = [a]
children (Two _ a b) = [a, b]
children (Three _ a b c) = [a, b, c]
children (Four _ a b c d) = [a, b, c, d]

-- | The parent of one to four nodes.
parent :: [Node a] -> Node a
parent [a] = One (count a) a
parent [a, b] = Two (count a + count b) a b
parent [a, b, c] = Three (count a + count b + count c) a b c
parent [a, b, c, d] = Four (count a + count b + count c + count d) a b c d
parent _ = errorWithoutStackTrace "Data.Sequence: a node must have one to four children"

fromNodes :: [Node a] -> Seq a
fromNodes = foldl' snoc None

-- | Adds an item at the front.
cons :: Node a -> Seq a -> Seq a
cons item None = Single item
cons item (Single other) = Deep (count item + count other) (One (count item) item) None (One (count other) other)
cons item (Deep total front middle back) = case front of
  One n a -> Deep grown (Two (n + added) item a) middle back
  Two n a b -> Deep grown (Three (n + added) item a b) middle back
  Three n a b c -> Deep grown (Four (n + added) item a b c) middle back
  Four n a b c d ->
    let !pushed = Three (n - count a) b c d
    in middle `seq` Deep grown (Two (count a + added) item a) (cons pushed middle) back
  Leaf _ -> notDigit
  where
    !added = count item
    !grown = total + added

-- | Adds an item at the back.
snoc :: Seq a -> Node a -> Seq a
snoc None item = Single item
snoc (Single other) item = cons other (Single item)
snoc (Deep total front middle back) item = case back of
  One n a -> Deep grown front middle (Two (n + added) a item)
  Two n a b -> Deep grown front middle (Three (n + added) a b item)
  Three n a b c -> Deep grown front middle (Four (n + added) a b c item)
  Four n a b c d ->
    let !pushed = Three (n - count d) a b c
    in middle `seq` Deep grown front (snoc middle pushed) (Two (count d + added) d item)
  Leaf _ -> notDigit
  where
    !added = count item
    !grown = total + added

notDigit :: a
notDigit = errorWithoutStackTrace "Data.Sequence: an element cannot be a digit"

-- | The item at one end, and the rest.
data View a = View !(Node a) !(Seq a) | NoView

-- | Removes the item at the front.
viewFront :: Seq a -> View a
viewFront None = NoView
viewFront (Single item) = View item None
viewFront (Deep total front middle back) = case front of
  One n a -> View a (refillFront (total - n) middle back)
  Two n a b -> View a (Deep (total - count a) (One (n - count a) b) middle back)
  Three n a b c -> View a (Deep (total - count a) (Two (n - count a) b c) middle back)
  Four n a b c d -> View a (Deep (total - count a) (Three (n - count a) b c d) middle back)
  Leaf _ -> notDigit

-- | Removes the item at the back.
viewBack :: Seq a -> View a
viewBack None = NoView
viewBack (Single item) = View item None
viewBack (Deep total front middle back) = case back of
  One n a -> View a (refillBack (total - n) front middle)
  Two n a b -> View b (Deep (total - count b) front middle (One (n - count b) a))
  Three n a b c -> View c (Deep (total - count c) front middle (Two (n - count c) a b))
  Four n a b c d -> View d (Deep (total - count d) front middle (Three (n - count d) a b c))
  Leaf _ -> notDigit

-- | A tree of this size that has lost its front digit.
refillFront :: Int -> Seq a -> Node a -> Seq a
refillFront total middle back = case viewFront middle of
  View front rest -> Deep total front rest back
  NoView -> fromNodes (children back)

-- | A tree of this size that has lost its back digit.
refillBack :: Int -> Node a -> Seq a -> Seq a
refillBack total front middle = case viewBack middle of
  View back rest -> Deep total front rest back
  NoView -> fromNodes (children front)

-- | Joins two trees, in time logarithmic in the size of the smaller.
append :: Seq a -> Seq a -> Seq a
append left = around left []
  where
    around None items right = foldr cons right items
    around first items None = foldl' snoc first items
    around (Single item) items right = cons item (foldr cons right items)
    around first items (Single item) = snoc (foldl' snoc first items) item
    around (Deep leftSize front leftMiddle leftBack) items (Deep rightSize rightFront rightMiddle back) =
      let !middle = around leftMiddle (regroup (children leftBack ++ items ++ children rightFront)) rightMiddle
      in Deep (leftSize + sum (map count items) + rightSize) front middle back
    regroup [a, b, c, d] = [parent [a, b], parent [c, d]]
    regroup (a : b : c : rest@(_ : _)) = parent [a, b, c] : regroup rest
    regroup items = [parent items]

-- | What lies before an item, the item, and what lies after.
data Split around a = Split !around !(Node a) !around

-- | The elements before a position, and the rest.
splitBefore :: Int -> Seq a -> (Seq a, Seq a)
splitBefore position tree
  | position <= 0 = (None, tree)
  | position >= size tree = (tree, None)
  | otherwise = case splitTree position tree of Split before item after -> let !rest = cons item after in (before, rest)

splitTree :: Int -> Seq a -> Split (Seq a) a
splitTree !position (Deep total front middle back)
  | position < count front = case splitNode position front of
      Split before item after -> finish (fromNodes before) item (\n -> withFront n after middle)
  | position >= total - count back = case splitNode (position - (total - count back)) back of
      Split before item after -> finish (withBack middle before) item (\_ -> fromNodes after)
  | otherwise = case splitTree (position - count front) middle of
      Split low inner high -> case splitNode (position - count front - size low) inner of
        Split before item after -> finish (withBack low before) item (\n -> withFront n after high)
  where
    finish before item after = Split before item (after (total - size before - count item))
    withFront n [] rest = refillFront n rest back
    withFront n items rest = Deep n (parent items) rest back
    withBack rest [] = refillBack (count front + size rest) front rest
    withBack rest items = let digit = parent items in Deep (count front + size rest + count digit) front rest digit
splitTree _ (Single item) = Split None item None
splitTree _ None = errorWithoutStackTrace "Data.Sequence: an empty tree cannot be split"

splitNode :: Int -> Node a -> Split [Node a] a
splitNode start whole = go start (children whole)
  where
    go !position (item : rest)
      | position < count item = Split [] item rest
      | otherwise =
          case go (position - count item) rest of Split before found after -> Split (item : before) found after
    go _ [] = notDigit

-- | The leaf at a position, which must be in range.
elementAt :: Int -> Seq a -> Node a
elementAt !position (Deep total front middle back)
  | position < count front = descend position front
  | position >= total - count back = descend (position - (total - count back)) back
  | otherwise = elementAt (position - count front) middle
elementAt position (Single item) = descend position item
elementAt _ None = errorWithoutStackTrace "Data.Sequence: an empty tree has no element"

descend :: Int -> Node a -> Node a
descend !position item = case item of
  Leaf _ -> item
  One _ a -> descend position a
  Two _ a b -> enter a descend (`descend` b) position
  Three _ a b c -> enter a descend (enter b descend (`descend` c)) position
  Four _ a b c d -> enter a descend (enter b descend (enter c descend (`descend` d))) position

-- | Goes into a child if it holds the position, and else on to its later siblings.
enter :: Node a -> (Int -> Node a -> r) -> (Int -> r) -> Int -> r
{-# INLINE enter #-}
enter child inside later position =
  let !n = count child in if position < n then inside position child else later (position - n)

-- | Replaces the element at a position, if there is one, by the leaf that a function makes of it.
replaceAt :: (a -> Node a) -> Int -> Seq a -> Seq a
replaceAt f start whole = if start `within` whole then replaceInTree f start whole else whole

replaceInTree :: (a -> Node a) -> Int -> Seq a -> Seq a
replaceInTree f !position (Deep total front middle back)
  | position < count front = Deep total (replaceInNode f position front) middle back
  | position >= total - count back = Deep total front middle (replaceInNode f (position - (total - count back)) back)
  | otherwise = let !changed = replaceInTree f (position - count front) middle in Deep total front changed back
replaceInTree f position (Single item) = Single (replaceInNode f position item)
replaceInTree _ _ None = None

replaceInNode :: (a -> Node a) -> Int -> Node a -> Node a
replaceInNode f !position item = case item of
  Leaf element -> f element
  One n a -> One n $! replaceInNode f position a
  Two n a b
    | position < count a -> let !new = replaceInNode f position a in Two n new b
    | otherwise -> Two n a $! replaceInNode f (position - count a) b
  Three n a b c
    | position < count a -> let !new = replaceInNode f position a in Three n new b c
    | position < n - count c -> let !new = replaceInNode f (position - count a) b in Three n a new c
    | otherwise -> Three n a b $! replaceInNode f (position - (n - count c)) c
  Four n a b c d
    | position < count a -> let !new = replaceInNode f position a in Four n new b c d
    | position < count a + count b -> let !new = replaceInNode f (position - count a) b in Four n a new c d
    | position < n - count d -> let !new = replaceInNode f (position - count a - count b) c in Four n a b new d
    | otherwise -> Four n a b c $! replaceInNode f (position - (n - count d)) d

-- | Lazily applies a function to each element and its position.
mapLeaves :: (Int -> a -> b) -> Seq a -> Seq b
mapLeaves f = inTree 0
  where
    inTree !_ None = None
    inTree start (Single item) = Single (inNode start item)
    inTree start (Deep total front middle back) =
      Deep total (inNode start front) (inTree (start + count front) middle) (inNode (start + total - count back) back)
    inNode !start item = case item of
      Leaf element -> Leaf (f start element)
      One n a -> One n (inNode start a)
      Two n a b -> Two n (inNode start a) (inNode (start + count a) b)
      Three n a b c -> Three n (inNode start a) (inNode (start + count a) b) (inNode (start + n - count c) c)
      Four n a b c d ->
        let second = start + count a
        in Four n (inNode start a) (inNode second b) (inNode (second + count b) c) (inNode (start + n - count d) d)

-- | Lazily reverses the elements.
mirror :: Seq a -> Seq a
mirror None = None
mirror (Single item) = Single (mirrorNode item)
mirror (Deep total front middle back) = Deep total (mirrorNode back) (mirror middle) (mirrorNode front)

mirrorNode :: Node a -> Node a
mirrorNode item@(Leaf _) = item
mirrorNode (One n a) = One n (mirrorNode a)
mirrorNode (Two n a b) = Two n (mirrorNode b) (mirrorNode a)
mirrorNode (Three n a b c) = Three n (mirrorNode c) (mirrorNode b) (mirrorNode a)
mirrorNode (Four n a b c d) = Four n (mirrorNode d) (mirrorNode c) (mirrorNode b) (mirrorNode a)

-- | A tree of so many items of this size, from one action. It takes a logarithmic number of applicative steps.
replicateNodes :: forall f a. Applicative f => Int -> Int -> f (Node a) -> f (Seq a)
replicateNodes items each item
  | items == 0 = pure None
  | items == 1 = Single <$> item
  | otherwise =
      liftA3 (Deep (items * each)) (digit (outer - half)) (replicateNodes triples (3 * each) (digit 3)) (digit half)
  where
    triples = (items - 2) `quot` 3
    outer = items - 3 * triples
    half = outer `quot` 2
    digit :: Int -> f (Node a)
    digit 1 = One each <$> item
    digit 2 = liftA2 (Two (2 * each)) item item
    digit _ = liftA3 (Three (3 * each)) item item item

instance Foldable Node where
  foldr f rest item = case item of
    Leaf element -> f element rest
    One _ a -> foldr f rest a
    Two _ a b -> foldr f (foldr f rest b) a
    Three _ a b c -> foldr f (foldr f (foldr f rest c) b) a
    Four _ a b c d -> foldr f (foldr f (foldr f (foldr f rest d) c) b) a
  foldl' f !before item = case item of
    Leaf element -> f before element
    One _ a -> foldl' f before a
    Two _ a b -> foldl' f (foldl' f before a) b
    Three _ a b c -> foldl' f (foldl' f (foldl' f before a) b) c
    Four _ a b c d -> foldl' f (foldl' f (foldl' f (foldl' f before a) b) c) d

instance Foldable Seq where
  foldr _ rest None = rest
  foldr f rest (Single item) = foldr f rest item
  foldr f rest (Deep _ front middle back) = foldr f (foldr f (foldr f rest back) middle) front
  foldl f start = foldr (flip f) start . mirror
  foldl' _ !before None = before
  foldl' f before (Single item) = foldl' f before item
  foldl' f before (Deep _ front middle back) = foldl' f (foldl' f (foldl' f before front) middle) back
  foldr' f end = foldl' (flip f) end . mirror
  foldr1 f tree = if null tree then error "foldr1: empty sequence" else foldr1 f (toList tree)
  foldl1 f tree = if null tree then error "foldl1: empty sequence" else foldl1 f (toList tree)
  length = size
  null None = True
  null _ = False
  sum = foldl' (+) 0
  product = foldl' (*) 1

deriving instance Functor Node
deriving instance Functor Seq
deriving instance Traversable Node
deriving instance Traversable Seq
