{-# LANGUAGE NoImplicitPrelude #-}

-- | Types that index arrays.
module Base.Ix (Ix (..), indexError, hopelessIndexError, tagRange, tagIndex, tagInRange) where

import Base.Core
import Base.Enum
import Base.Num
import Base.Primitive
import Base.Show
import Base.TupleOrder ()

-- | Types whose ranges map onto the numbers from 0. Define 'range', 'index' and 'inRange'.
class Ord a => Ix a where
  range :: (a, a) -> [a]
  index, unsafeIndex :: (a, a) -> a -> Int
  inRange :: (a, a) -> a -> Bool
  rangeSize, unsafeRangeSize :: (a, a) -> Int
  -- | Hidden from programs. 'index', given also the size of the range, so that one comparison may check both bounds.
  sizedIndex :: (a, a) -> Int -> a -> Int
  {-# INLINE index #-}
  index bounds i = if inRange bounds i then unsafeIndex bounds i else hopelessIndexError
  unsafeIndex bounds i = index bounds i
  rangeSize bounds@(_, high) = if inRange bounds high then unsafeRangeSize bounds else 0
  unsafeRangeSize bounds@(_, high) = unsafeIndex bounds high + 1
  {-# INLINE sizedIndex #-}
  sizedIndex bounds _ i = index bounds i

-- | The failure for an index of the named type outside its bounds.
indexError :: Show a => (a, a) -> a -> String -> b
{-# NOINLINE indexError #-}
indexError (low, high) i name =
  error ("Ix{" ++ name ++ "}.index: Index (" ++ shows i ") out of range ((" ++ shows low "," ++ shows high "))")

-- | The failure for an index that cannot be shown.
hopelessIndexError :: Int
{-# NOINLINE hopelessIndexError #-}
hopelessIndexError = error "Error in array index"

checkedIndex :: (Ix a, Show a) => String -> (a, a) -> a -> Int
{-# INLINE checkedIndex #-}
checkedIndex name (low, high) i =
  if within (low, high) i then unsafeIndex (low, high) i else indexError (low, high) i name

within :: Ord a => (a, a) -> a -> Bool
{-# INLINE within #-}
within (low, high) i = low <= i && i <= high

enumIndex :: Enum a => (a, a) -> a -> Int
{-# INLINE enumIndex #-}
enumIndex (low, _) i = fromEnum i - fromEnum low

instance Ix Int where
  {-# INLINE range #-}
  range (low, high) = enumFromTo low high
  {-# INLINE index #-}
  index bounds i = checkedIndex "Int" bounds i
  {-# INLINE sizedIndex #-}
  sizedIndex (low, high) size i = if wordLt (i - low) size then i - low else indexError (low, high) i "Int"
  unsafeIndex = enumIndex
  inRange = within

instance Ix Integer where
  {-# INLINE range #-}
  range (low, high) = enumFromTo low high
  index = checkedIndex "Integer"
  unsafeIndex = enumIndex
  inRange = within

instance Ix Char where
  range (low, high) = enumFromTo low high
  index = checkedIndex "Char"
  unsafeIndex = enumIndex
  inRange = within

instance Ix Bool where
  range (low, high) = enumFromTo low high
  index = checkedIndex "Bool"
  unsafeIndex = enumIndex
  inRange = within

instance Ix Ordering where
  range (low, high) = enumFromTo low high
  index = checkedIndex "Ordering"
  unsafeIndex = enumIndex
  inRange = within

instance Ix () where
  range (low, high) = enumFromTo low high
  unsafeIndex = enumIndex
  inRange = within

-- | Extends an offset by one more dimension, in row-major order.
inner :: Ix a => Int -> (a, a) -> a -> Int
{-# INLINE inner #-}
inner outer bounds i = outer * unsafeRangeSize bounds + unsafeIndex bounds i

instance (Ix a, Ix b) => Ix (a, b) where
  {-# INLINE range #-}
  range ((a, b), (a', b')) = [(i, j) | i <- range (a, a'), j <- range (b, b')]
  {-# INLINE unsafeIndex #-}
  unsafeIndex ((a, b), (a', b')) (i, j) = inner (unsafeIndex (a, a') i) (b, b') j
  {-# INLINE inRange #-}
  inRange ((a, b), (a', b')) (i, j) = inRange (a, a') i && inRange (b, b') j

instance (Ix a, Ix b, Ix c) => Ix (a, b, c) where
  range ((a, b, c), (a', b', c')) = [(i, j, k) | (i, j) <- range ((a, b), (a', b')), k <- range (c, c')]
  {-# INLINE unsafeIndex #-}
  unsafeIndex ((a, b, c), (a', b', c')) (i, j, k) = inner (unsafeIndex ((a, b), (a', b')) (i, j)) (c, c') k
  {-# INLINE inRange #-}
  inRange ((a, b, c), (a', b', c')) (i, j, k) = inRange ((a, b), (a', b')) (i, j) && inRange (c, c') k

instance (Ix a, Ix b, Ix c, Ix d) => Ix (a, b, c, d) where
  range ((a, b, c, d), (a', b', c', d')) =
    [(i, j, k, l) | (i, j, k) <- range ((a, b, c), (a', b', c')), l <- range (d, d')]
  unsafeIndex ((a, b, c, d), (a', b', c', d')) (i, j, k, l) =
    inner (unsafeIndex ((a, b, c), (a', b', c')) (i, j, k)) (d, d') l
  inRange ((a, b, c, d), (a', b', c', d')) (i, j, k, l) =
    inRange ((a, b, c), (a', b', c')) (i, j, k) && inRange (d, d') l

instance (Ix a, Ix b, Ix c, Ix d, Ix e) => Ix (a, b, c, d, e) where
  range ((a, b, c, d, e), (a', b', c', d', e')) =
    [(i, j, k, l, m) | (i, j, k, l) <- range ((a, b, c, d), (a', b', c', d')), m <- range (e, e')]
  unsafeIndex ((a, b, c, d, e), (a', b', c', d', e')) (i, j, k, l, m) =
    inner (unsafeIndex ((a, b, c, d), (a', b', c', d')) (i, j, k, l)) (e, e') m
  inRange ((a, b, c, d, e), (a', b', c', d', e')) (i, j, k, l, m) =
    inRange ((a, b, c, d), (a', b', c', d')) (i, j, k, l) && inRange (e, e') m

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f) => Ix (a, b, c, d, e, f) where
  range ((a, b, c, d, e, f), (a', b', c', d', e', f')) =
    [(i, j, k, l, m, n) | (i, j, k, l, m) <- range ((a, b, c, d, e), (a', b', c', d', e')), n <- range (f, f')]
  unsafeIndex ((a, b, c, d, e, f), (a', b', c', d', e', f')) (i, j, k, l, m, n) =
    inner (unsafeIndex ((a, b, c, d, e), (a', b', c', d', e')) (i, j, k, l, m)) (f, f') n
  inRange ((a, b, c, d, e, f), (a', b', c', d', e', f')) (i, j, k, l, m, n) =
    inRange ((a, b, c, d, e), (a', b', c', d', e')) (i, j, k, l, m) && inRange (f, f') n

instance (Ix a, Ix b, Ix c, Ix d, Ix e, Ix f, Ix g) => Ix (a, b, c, d, e, f, g) where
  range ((a, b, c, d, e, f, g), (a', b', c', d', e', f', g')) =
    [(i, j, k, l, m, n, o) | (i, j, k, l, m, n) <- range ((a, b, c, d, e, f), (a', b', c', d', e', f')), o <- range (g, g')]
  unsafeIndex ((a, b, c, d, e, f, g), (a', b', c', d', e', f', g')) (i, j, k, l, m, n, o) =
    inner (unsafeIndex ((a, b, c, d, e, f), (a', b', c', d', e', f')) (i, j, k, l, m, n)) (g, g') o
  inRange ((a, b, c, d, e, f, g), (a', b', c', d', e', f', g')) (i, j, k, l, m, n, o) =
    inRange ((a, b, c, d, e, f), (a', b', c', d', e', f')) (i, j, k, l, m, n) && inRange (g, g') o

-- | The derived 'range' of an enumeration, given the constructor for each tag.
tagRange :: (Int -> a) -> (a, a) -> [a]
tagRange fromTag (low, high) = map fromTag (enumFromTo (valueTag low) (valueTag high))

-- | The derived 'unsafeIndex' of an enumeration.
tagIndex :: (a, a) -> a -> Int
tagIndex (low, _) i = valueTag i - valueTag low

-- | The derived 'inRange' of an enumeration.
tagInRange :: (a, a) -> a -> Bool
tagInRange (low, high) i = within (valueTag low, valueTag high) (valueTag i)
