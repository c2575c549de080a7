-- | Hash array mapped tries, after Bagwell's "Ideal hash trees".
--
-- A hash is read as digits of five bits, lowest first, and each level of the trie branches on one digit. A branch
-- stores only the children that it has; a bitmap says which, so counting the bits below a digit's finds its child.
-- No child is 'Empty', and a branch with one child has a branch there. So the shape, and with it the order of the
-- entries, depends on the hashes alone. Keys with the same hash are in the order in which they came.
--
-- On the way down, @digits@ is what is left of the hash, and @depth@ is the number of bits that are used up.
module Data.HashMap.Internal.Trie
  ( HashMap (..), find, put, Draft, drafted, putInPlace, remove, merge, refine, traverseLeaves
  , foldrLeaves, foldlLeaves, foldlLeaves', foldrLeaves', buckets
  ) where

import Base.Primitive
import Control.Monad (zipWithM_)
import Data.Bits
import Data.List (foldl')

-- | A finite map from keys of type @k@, in no useful order, to values of type @v@.
data HashMap k v
  = Branch !Int !(Slots (HashMap k v))
  | Leaf !Int !k v
  -- | Two or more leaves with this hash.
  | Collision !Int [HashMap k v]
  | Empty

-- * Digits and children

-- | The bit that stands for the next digit in a bitmap.
digitBit :: Int -> Int
{-# INLINE digitBit #-}
digitBit digits = 1 `unsafeShiftL` (digits .&. 31)

laterDigits :: Int -> Int
{-# INLINE laterDigits #-}
laterDigits digits = wordShiftRight digits 5

-- | Where the child for a bit is, or would be.
position :: Int -> Int -> Int
{-# INLINE position #-}
position bitmap flag = popCount (bitmap .&. (flag - 1))

listed :: Slots a -> [a]
{-# INLINE listed #-}
listed children = [child | at <- [0 .. arrayLength children - 1], let !child = arrayIndex children at]

-- | A branch with one more child.
withNewChild :: Int -> Slots (HashMap k v) -> Int -> HashMap k v -> HashMap k v
withNewChild bitmap children flag !child = unsafePerformIO $ do
  let count = arrayLength children
      at = position bitmap flag
  copy <- arrayNew (count + 1) child
  arrayCopy children 0 copy 0 at
  arrayCopy children at copy (at + 1) (count - at)
  pure $! Branch (bitmap .|. flag) copy

-- | A branch with another child at a position.
withChild :: Int -> Slots (HashMap k v) -> Int -> HashMap k v -> HashMap k v
{-# INLINE withChild #-}
withChild bitmap children at !child = unsafePerformIO $ do
  copy <- arrayNew (arrayLength children) child
  arrayCopy children 0 copy 0 (arrayLength children)
  arrayWrite copy at child
  pure $! Branch bitmap copy

-- | A branch with a child for each bit of a bitmap, less those that turn out empty. The function gets the bit.
generate :: Int -> (Int -> HashMap k v) -> HashMap k v
{-# INLINE generate #-}
generate bitmap childAt = unsafePerformIO $ do
  children <- arrayNew (popCount bitmap) Empty
  let fill 0 !kept !_ = shrink kept children
      fill pending kept count = case childAt flag of
        Empty -> fill (pending - flag) (kept - flag) count
        child -> arrayWrite children count child >> fill (pending - flag) kept (count + 1)
        where !flag = pending .&. negate pending
  fill bitmap bitmap 0

-- | The trie of the first children of an array, one for each bit.
shrink :: Int -> Slots (HashMap k v) -> IO (HashMap k v)
shrink bitmap children = arrayRead children 0 >>= \first -> case first of
  Branch {} -> branch
  _ -> if count <= 1 then pure first else branch
  where
    count = popCount bitmap
    branch
      | count == arrayLength children = pure $! Branch bitmap children
      | otherwise = do
          copy <- arrayNew count Empty
          arrayCopy children 0 copy 0 count
          pure $! Branch bitmap copy

-- | The trie of two leaves or collisions, whose hashes differ.
fork :: Int -> Int -> HashMap k v -> Int -> HashMap k v -> HashMap k v
fork depth hash1 !one hash2 !other
  | flag1 == flag2 = only flag1 (fork (depth + 5) hash1 one hash2 other)
  | otherwise = unsafePerformIO $ do
      children <- arrayNew 2 one
      arrayWrite children (if flag1 < flag2 then 1 else 0) other
      pure $! Branch (flag1 .|. flag2) children
  where
    flag1 = digitBit (wordShiftRight hash1 depth)
    flag2 = digitBit (wordShiftRight hash2 depth)

only :: Int -> HashMap k v -> HashMap k v
only flag !child = Branch flag (unsafePerformIO (arrayNew 1 child))

-- | The trie of leaves with one hash.
bucket :: Int -> [HashMap k v] -> HashMap k v
bucket hash leaves = case [leaf | leaf@Leaf {} <- leaves] of
  [] -> Empty
  [leaf] -> leaf
  several -> length several `seq` Collision hash several

-- * One key

-- | Passes on the entry for a key with this hash.
find :: Eq k => r -> (k -> v -> r) -> Int -> k -> HashMap k v -> r
{-# INLINE find #-}
find absent present !hash key = go hash
  where
    go !digits (Branch bitmap children)
      | bitmap .&. flag == 0 = absent
      | otherwise = go (laterDigits digits) (arrayIndex children (position bitmap flag))
      where flag = digitBit digits
    go _ (Leaf its k v) = if its == hash && key == k then present k v else absent
    go digits (Collision its leaves) | its == hash = go digits (among key leaves)
    go _ _ = absent

among :: Eq k => k -> [HashMap k v] -> HashMap k v
among key leaves = foldr const Empty [leaf | leaf@(Leaf _ k _) <- leaves, key == k]

-- | Stores a leaf for a key with this hash. One function makes it if the key is new, and the other from the old entry.
put :: Eq k => (() -> HashMap k v) -> (k -> v -> HashMap k v) -> Int -> k -> HashMap k v -> HashMap k v
{-# INLINE put #-}
put new replace !hash !key = go 0 hash
  where
    go !depth !digits (Branch bitmap children)
      | bitmap .&. flag == 0 = withNewChild bitmap children flag (new ())
      | otherwise = withChild bitmap children at (go (depth + 5) (laterDigits digits) (arrayIndex children at))
      where
        flag = digitBit digits
        at = position bitmap flag
    go depth _ tip = putAtTip new replace depth hash key tip

-- | A trie that nothing else refers to yet, so that its arrays may be overwritten. It is the one element of an array.
newtype Draft k v = Draft (Slots (HashMap k v))

-- | The trie that an action builds.
drafted :: (Draft k v -> IO ()) -> HashMap k v
{-# INLINE drafted #-}
drafted fill = unsafePerformIO (arrayNew 1 Empty >>= \root -> fill (Draft root) >> arrayRead root 0)

-- | 'put' that replaces the one node that changes, and copies nothing above it.
putInPlace :: Eq k => (() -> HashMap k v) -> (k -> v -> HashMap k v) -> Int -> k -> Draft k v -> IO ()
{-# INLINE putInPlace #-}
putInPlace new replace !hash !key (Draft root) = go root 0 0 hash
  where
    go !parent !at !depth !digits = arrayRead parent at >>= \node -> case node of
      Branch bitmap children
        | bitmap .&. flag == 0 -> arrayWrite parent at $! withNewChild bitmap children flag (new ())
        | otherwise -> go children (position bitmap flag) (depth + 5) (laterDigits digits)
        where flag = digitBit digits
      tip -> arrayWrite parent at $! putAtTip new replace depth hash key tip

putAtTip :: Eq k => (() -> HashMap k v) -> (k -> v -> HashMap k v) -> Int -> Int -> k -> HashMap k v -> HashMap k v
{-# INLINE putAtTip #-}
putAtTip new replace depth hash key tip = case (case tip of Collision _ leaves -> among key leaves; _ -> tip) of
  Leaf its k v | its == hash, key == k -> case tip of
    Collision _ leaves -> replaceAmong hash key (replace k v) leaves
    _ -> replace k v
  _ -> adjoin depth hash (new ()) tip

replaceAmong :: Eq k => Int -> k -> HashMap k v -> [HashMap k v] -> HashMap k v
replaceAmong hash key new leaves = bucket hash [if key == k then new else leaf | leaf@(Leaf _ k _) <- leaves]

-- | Adds a leaf with a new key to a trie that is no branch.
adjoin :: Int -> Int -> HashMap k v -> HashMap k v -> HashMap k v
adjoin depth hash !leaf tip = case tip of
  Leaf its _ _ -> if its == hash then Collision hash [tip, leaf] else fork depth hash leaf its tip
  Collision its leaves -> if its == hash then bucket hash (leaves ++ [leaf]) else fork depth hash leaf its tip
  _ -> leaf

-- | Removes a key with this hash, which must be there.
remove :: Eq k => Int -> k -> HashMap k v -> HashMap k v
remove hash key = go hash
  where
    go !digits (Branch bitmap children) = case go (laterDigits digits) (arrayIndex children at) of
      Empty -> unsafePerformIO $ do
        let count = arrayLength children - 1
        copy <- arrayNew count Empty
        arrayCopy children 0 copy 0 at
        arrayCopy children (at + 1) copy at (count - at)
        shrink (bitmap - flag) copy
      child@Branch {} -> withChild bitmap children at child
      tip -> if bitmap == flag then tip else withChild bitmap children at tip
      where
        flag = digitBit digits
        at = position bitmap flag
    go _ (Collision _ leaves) = replaceAmong hash key Empty leaves
    go _ _ = Empty

-- * Whole tries

-- | The entries of both tries. The function makes a leaf from the hash, key and values that they have in common.
merge :: Eq k => (Int -> k -> v -> v -> HashMap k v) -> HashMap k v -> HashMap k v -> HashMap k v
merge combine = go 0
  where
    go !_ Empty right = right
    go _ left Empty = left
    go depth (Branch lefts ls) (Branch rights rs) = generate (lefts .|. rights) $ \flag ->
      go (depth + 5) (childOr lefts ls flag) (childOr rights rs flag)
    go depth left@Branch {} tip = go depth left (lifted depth tip)
    go depth tip right@Branch {} = go depth (lifted depth tip) right
    go depth leaf@(Leaf hash key value) right@Collision {} =
      putAtTip (\_ -> leaf) (\_ other -> combine hash key value other) depth hash key right
    go depth left right = foldlLeaves' (absorb depth) left right
    absorb depth left hash key value = case left of
      Branch {} -> go depth left (Leaf hash key value)
      _ -> putAtTip (\_ -> Leaf hash key value) (\k v -> combine hash k v value) depth hash key left
    childOr bitmap children flag = if bitmap .&. flag == 0 then Empty else arrayIndex children (position bitmap flag)
    lifted depth tip = only (digitBit (wordShiftRight (fst (head (buckets tip))) depth)) tip

-- | Replaces each leaf by a leaf with the same key, or by 'Empty'.
refine :: (Int -> k -> v -> HashMap k w) -> HashMap k v -> HashMap k w
{-# INLINE refine #-}
refine f = go
  where
    go (Branch bitmap children) = generate bitmap (go . arrayIndex children . position bitmap)
    go (Leaf hash key value) = f hash key value
    go (Collision hash leaves) = bucket hash (map go leaves)
    go Empty = Empty

-- | Replaces each value, in order, by way of a function that is given how to make the leaf.
traverseLeaves
  :: Applicative f => ((w -> HashMap k w) -> k -> v -> f (HashMap k w)) -> HashMap k v -> f (HashMap k w)
traverseLeaves f = go
  where
    go (Branch bitmap children) = branchOf bitmap <$> traverse go (listed children)
    go (Leaf hash key value) = f (Leaf hash key) key value
    go (Collision hash leaves) = bucket hash <$> traverse go leaves
    go Empty = pure Empty

branchOf :: Int -> [HashMap k v] -> HashMap k v
branchOf bitmap list = unsafePerformIO $ do
  children <- arrayNew (popCount bitmap) Empty
  zipWithM_ (\at !child -> arrayWrite children at child) [0 ..] list
  pure $! Branch bitmap children

-- | Folds the entries lazily, from the right.
foldrLeaves :: (k -> v -> r -> r) -> r -> HashMap k v -> r
{-# INLINE foldrLeaves #-}
foldrLeaves f end trie = go trie end
  where
    go (Branch _ children) rest = from children 0 rest
    go (Leaf _ key value) rest = f key value rest
    go (Collision _ leaves) rest = foldr go rest leaves
    go Empty rest = rest
    from children !at rest
      | at + 1 == arrayLength children = go (arrayIndex children at) rest
      | otherwise = go (arrayIndex children at) (from children (at + 1) rest)

-- | Folds the entries lazily, from the left.
foldlLeaves :: (r -> k -> v -> r) -> r -> HashMap k v -> r
foldlLeaves f = go
  where
    go start (Branch _ children) = upTo (arrayLength children - 1)
      where upTo at = if at < 0 then start else go (upTo (at - 1)) (arrayIndex children at)
    go start (Leaf _ key value) = f start key value
    go start (Collision _ leaves) = foldl go start leaves
    go start Empty = start

-- | Folds the hashes, keys and values strictly, from the left.
foldlLeaves' :: (r -> Int -> k -> v -> r) -> r -> HashMap k v -> r
{-# INLINE foldlLeaves' #-}
foldlLeaves' f = go
  where
    go !start (Branch _ children) = foldl' go start (listed children)
    go start (Leaf hash key value) = f start hash key value
    go start (Collision _ leaves) = foldl' go start leaves
    go start Empty = start

-- | Folds the entries strictly, from the right.
foldrLeaves' :: (k -> v -> r -> r) -> r -> HashMap k v -> r
foldrLeaves' f = go
  where
    go !end (Branch _ children) = from (arrayLength children - 1) end
      where from at !sofar = if at < 0 then sofar else from (at - 1) (go sofar (arrayIndex children at))
    go end (Leaf _ key value) = f key value end
    go end (Collision _ leaves) = foldl' go end (reverse leaves)
    go end Empty = end

-- | Each hash with its entries.
buckets :: HashMap k v -> [(Int, [(k, v)])]
buckets trie = go trie []
  where
    go (Branch _ children) rest = foldr go rest (listed children)
    go (Leaf hash key value) rest = (hash, [(key, value)]) : rest
    go (Collision hash leaves) rest = (hash, [(key, value) | Leaf _ key value <- leaves]) : rest
    go Empty rest = rest
