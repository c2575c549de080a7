-- The operations that fold vectors, for every kind of them.
-- Each is the function of that name in Data.Vector.Generic, for the `Vector` that is in scope. `ELEMENT` is the
-- constraint on its elements.

infix 4 `elem`, `notElem`

toList :: ELEMENT(a) => Vector a -> [a]
toList = Generic.toList

foldl, foldl'
  :: ELEMENT(b) => (a -> b -> a) -> a -> Vector b -> a
foldl = Generic.foldl
foldl' = Generic.foldl'

ifoldl, ifoldl'
  :: ELEMENT(b) => (a -> Int -> b -> a) -> a -> Vector b -> a
ifoldl = Generic.ifoldl
ifoldl' = Generic.ifoldl'

foldl1, foldl1', foldr1, foldr1'
  :: ELEMENT(a) => (a -> a -> a) -> Vector a -> a
foldl1 = Generic.foldl1
foldl1' = Generic.foldl1'
foldr1 = Generic.foldr1
foldr1' = Generic.foldr1'

foldr, foldr'
  :: ELEMENT(a) => (a -> b -> b) -> b -> Vector a -> b
foldr = Generic.foldr
foldr' = Generic.foldr'

ifoldr, ifoldr'
  :: ELEMENT(a) => (Int -> a -> b -> b) -> b -> Vector a -> b
ifoldr = Generic.ifoldr
ifoldr' = Generic.ifoldr'

foldMap, foldMap'
  :: (Monoid m, ELEMENT(a)) => (a -> m) -> Vector a -> m
foldMap = Generic.foldMap
foldMap' = Generic.foldMap'

foldM, foldM'
  :: (Monad m, ELEMENT(b)) => (a -> b -> m a) -> a -> Vector b -> m a
foldM = Generic.foldM
foldM' = Generic.foldM'

ifoldM, ifoldM'
  :: (Monad m, ELEMENT(b)) => (a -> Int -> b -> m a) -> a -> Vector b -> m a
ifoldM = Generic.ifoldM
ifoldM' = Generic.ifoldM'

fold1M, fold1M'
  :: (Monad m, ELEMENT(a)) => (a -> a -> m a) -> Vector a -> m a
fold1M = Generic.fold1M
fold1M' = Generic.fold1M'

foldM_, foldM'_
  :: (Monad m, ELEMENT(b)) => (a -> b -> m a) -> a -> Vector b -> m ()
foldM_ = Generic.foldM_
foldM'_ = Generic.foldM'_

ifoldM_, ifoldM'_
  :: (Monad m, ELEMENT(b)) => (a -> Int -> b -> m a) -> a -> Vector b -> m ()
ifoldM_ = Generic.ifoldM_
ifoldM'_ = Generic.ifoldM'_

fold1M_, fold1M'_
  :: (Monad m, ELEMENT(a)) => (a -> a -> m a) -> Vector a -> m ()
fold1M_ = Generic.fold1M_
fold1M'_ = Generic.fold1M'_

mapM_ :: (Monad m, ELEMENT(a)) => (a -> m b) -> Vector a -> m ()
mapM_ = Generic.mapM_

imapM_ :: (Monad m, ELEMENT(a)) => (Int -> a -> m b) -> Vector a -> m ()
imapM_ = Generic.imapM_

forM_ :: (Monad m, ELEMENT(a)) => Vector a -> (a -> m b) -> m ()
forM_ = Generic.forM_

iforM_ :: (Monad m, ELEMENT(a)) => Vector a -> (Int -> a -> m b) -> m ()
iforM_ = Generic.iforM_

all, any :: ELEMENT(a) => (a -> Bool) -> Vector a -> Bool
all = Generic.all
any = Generic.any

elem, notElem :: (ELEMENT(a), Eq a) => a -> Vector a -> Bool
elem = Generic.elem
notElem = Generic.notElem

find :: ELEMENT(a) => (a -> Bool) -> Vector a -> Maybe a
find = Generic.find

findIndex, findIndexR :: ELEMENT(a) => (a -> Bool) -> Vector a -> Maybe Int
findIndex = Generic.findIndex
findIndexR = Generic.findIndexR

elemIndex :: (ELEMENT(a), Eq a) => a -> Vector a -> Maybe Int
elemIndex = Generic.elemIndex

sum, product :: (ELEMENT(a), Num a) => Vector a -> a
sum = Generic.sum
product = Generic.product

maximum, minimum :: (ELEMENT(a), Ord a) => Vector a -> a
maximum = Generic.maximum
minimum = Generic.minimum

maximumBy, minimumBy :: ELEMENT(a) => (a -> a -> Ordering) -> Vector a -> a
maximumBy = Generic.maximumBy
minimumBy = Generic.minimumBy

maximumOn, minimumOn :: (Ord b, ELEMENT(a)) => (a -> b) -> Vector a -> a
maximumOn = Generic.maximumOn
minimumOn = Generic.minimumOn

maxIndex, minIndex :: (ELEMENT(a), Ord a) => Vector a -> Int
maxIndex = Generic.maxIndex
minIndex = Generic.minIndex

maxIndexBy, minIndexBy :: ELEMENT(a) => (a -> a -> Ordering) -> Vector a -> Int
maxIndexBy = Generic.maxIndexBy
minIndexBy = Generic.minIndexBy

eqBy :: (ELEMENT(a), ELEMENT(b)) => (a -> b -> Bool) -> Vector a -> Vector b -> Bool
eqBy = Generic.eqBy

cmpBy :: (ELEMENT(a), ELEMENT(b)) => (a -> b -> Ordering) -> Vector a -> Vector b -> Ordering
cmpBy = Generic.cmpBy

instance (ELEMENT(a), Eq a) => Eq (Vector a) where (==) = Generic.eq
instance (ELEMENT(a), Ord a) => Ord (Vector a) where compare = Generic.cmp
instance (ELEMENT(a), Show a) => Show (Vector a) where showsPrec = Generic.showsPrec
instance (ELEMENT(a), Read a) => Read (Vector a) where readPrec = Generic.readPrec
instance ELEMENT(a) => Semigroup (Vector a) where { (<>) = (++); sconcat = Generic.concatNE }
instance ELEMENT(a) => Monoid (Vector a) where { mempty = empty; mconcat = concat }

instance ELEMENT(a) => Listed.IsList (Vector a) where
  type Item (Vector a) = a
  fromList = fromList
  fromListN = fromListN
  toList = toList
