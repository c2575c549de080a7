-- The operations that make vectors and take them apart, for every kind of them.
-- Each is the function of that name in Data.Vector.Generic, for the `Vector` that is in scope. `ELEMENT` is the
-- constraint on its elements.

infixl 9 !, !?
infixr 5 ++

length :: ELEMENT(a) => Vector a -> Int
length = Generic.length

null :: ELEMENT(a) => Vector a -> Bool
null = Generic.null

(!), unsafeIndex :: ELEMENT(a) => Vector a -> Int -> a
(!) = (Generic.!)
unsafeIndex = Generic.unsafeIndex

(!?) :: ELEMENT(a) => Vector a -> Int -> Maybe a
(!?) = (Generic.!?)

head, last, unsafeHead, unsafeLast :: ELEMENT(a) => Vector a -> a
head = Generic.head
last = Generic.last
unsafeHead = Generic.unsafeHead
unsafeLast = Generic.unsafeLast

indexM, unsafeIndexM :: (ELEMENT(a), Monad m) => Vector a -> Int -> m a
indexM = Generic.indexM
unsafeIndexM = Generic.unsafeIndexM

headM, lastM, unsafeHeadM, unsafeLastM :: (ELEMENT(a), Monad m) => Vector a -> m a
headM = Generic.headM
lastM = Generic.lastM
unsafeHeadM = Generic.unsafeHeadM
unsafeLastM = Generic.unsafeLastM

slice, unsafeSlice :: ELEMENT(a) => Int -> Int -> Vector a -> Vector a
slice = Generic.slice
unsafeSlice = Generic.unsafeSlice

init, tail, unsafeInit, unsafeTail, force, reverse :: ELEMENT(a) => Vector a -> Vector a
init = Generic.init
tail = Generic.tail
unsafeInit = Generic.unsafeInit
unsafeTail = Generic.unsafeTail
force = Generic.force
reverse = Generic.reverse

take, drop, unsafeTake, unsafeDrop :: ELEMENT(a) => Int -> Vector a -> Vector a
take = Generic.take
drop = Generic.drop
unsafeTake = Generic.unsafeTake
unsafeDrop = Generic.unsafeDrop

splitAt :: ELEMENT(a) => Int -> Vector a -> (Vector a, Vector a)
splitAt = Generic.splitAt

uncons :: ELEMENT(a) => Vector a -> Maybe (a, Vector a)
uncons = Generic.uncons

unsnoc :: ELEMENT(a) => Vector a -> Maybe (Vector a, a)
unsnoc = Generic.unsnoc

freeze, unsafeFreeze :: (ELEMENT(a), PrimMonad m) => MVector (PrimState m) a -> m (Vector a)
freeze = Generic.freeze
unsafeFreeze = Generic.unsafeFreeze

thaw, unsafeThaw :: (ELEMENT(a), PrimMonad m) => Vector a -> m (MVector (PrimState m) a)
thaw = Generic.thaw
unsafeThaw = Generic.unsafeThaw

copy, unsafeCopy :: (ELEMENT(a), PrimMonad m) => MVector (PrimState m) a -> Vector a -> m ()
copy = Generic.copy
unsafeCopy = Generic.unsafeCopy

empty :: ELEMENT(a) => Vector a
empty = Generic.empty

singleton :: ELEMENT(a) => a -> Vector a
singleton = Generic.singleton

replicate :: ELEMENT(a) => Int -> a -> Vector a
replicate = Generic.replicate

replicateM :: (Monad m, ELEMENT(a)) => Int -> m a -> m (Vector a)
replicateM = Generic.replicateM

generate :: ELEMENT(a) => Int -> (Int -> a) -> Vector a
generate = Generic.generate

generateM :: (Monad m, ELEMENT(a)) => Int -> (Int -> m a) -> m (Vector a)
generateM = Generic.generateM

iterateN :: ELEMENT(a) => Int -> (a -> a) -> a -> Vector a
iterateN = Generic.iterateN

iterateNM :: (Monad m, ELEMENT(a)) => Int -> (a -> m a) -> a -> m (Vector a)
iterateNM = Generic.iterateNM

create :: ELEMENT(a) => (forall s. ST s (MVector s a)) -> Vector a
create = Generic.create

createT :: (Traversable f, ELEMENT(a)) => (forall s. ST s (f (MVector s a))) -> f (Vector a)
createT = Generic.createT

unfoldr :: ELEMENT(a) => (b -> Maybe (a, b)) -> b -> Vector a
unfoldr = Generic.unfoldr

unfoldrN :: ELEMENT(a) => Int -> (b -> Maybe (a, b)) -> b -> Vector a
unfoldrN = Generic.unfoldrN

unfoldrExactN :: ELEMENT(a) => Int -> (b -> (a, b)) -> b -> Vector a
unfoldrExactN = Generic.unfoldrExactN

unfoldrM :: (Monad m, ELEMENT(a)) => (b -> m (Maybe (a, b))) -> b -> m (Vector a)
unfoldrM = Generic.unfoldrM

unfoldrNM :: (Monad m, ELEMENT(a)) => Int -> (b -> m (Maybe (a, b))) -> b -> m (Vector a)
unfoldrNM = Generic.unfoldrNM

unfoldrExactNM :: (Monad m, ELEMENT(a)) => Int -> (b -> m (a, b)) -> b -> m (Vector a)
unfoldrExactNM = Generic.unfoldrExactNM

constructN, constructrN :: ELEMENT(a) => Int -> (Vector a -> a) -> Vector a
constructN = Generic.constructN
constructrN = Generic.constructrN

enumFromN :: (ELEMENT(a), Num a) => a -> Int -> Vector a
enumFromN = Generic.enumFromN

enumFromStepN :: (ELEMENT(a), Num a) => a -> a -> Int -> Vector a
enumFromStepN = Generic.enumFromStepN

enumFromTo :: (ELEMENT(a), Enum a) => a -> a -> Vector a
enumFromTo = Generic.enumFromTo

enumFromThenTo :: (ELEMENT(a), Enum a) => a -> a -> a -> Vector a
enumFromThenTo = Generic.enumFromThenTo

fromList :: ELEMENT(a) => [a] -> Vector a
fromList = Generic.fromList

fromListN :: ELEMENT(a) => Int -> [a] -> Vector a
fromListN = Generic.fromListN

cons :: ELEMENT(a) => a -> Vector a -> Vector a
cons = Generic.cons

snoc :: ELEMENT(a) => Vector a -> a -> Vector a
snoc = Generic.snoc

(++) :: ELEMENT(a) => Vector a -> Vector a -> Vector a
(++) = (Generic.++)

concat :: ELEMENT(a) => [Vector a] -> Vector a
concat = Generic.concat

modify :: ELEMENT(a) => (forall s. MVector s a -> ST s ()) -> Vector a -> Vector a
modify = Generic.modify

(//), unsafeUpd :: ELEMENT(a) => Vector a -> [(Int, a)] -> Vector a
(//) = (Generic.//)
unsafeUpd = Generic.unsafeUpd

update_, unsafeUpdate_ :: ELEMENT(a) => Vector a -> Vector Int -> Vector a -> Vector a
update_ = Generic.update_
unsafeUpdate_ = Generic.unsafeUpdate_

accum, unsafeAccum :: ELEMENT(a) => (a -> b -> a) -> Vector a -> [(Int, b)] -> Vector a
accum = Generic.accum
unsafeAccum = Generic.unsafeAccum

accumulate_, unsafeAccumulate_
  :: (ELEMENT(a), ELEMENT(b)) => (a -> b -> a) -> Vector a -> Vector Int -> Vector b -> Vector a
accumulate_ = Generic.accumulate_
unsafeAccumulate_ = Generic.unsafeAccumulate_

zipWith :: (ELEMENT(a), ELEMENT(b), ELEMENT(c)) => (a -> b -> c) -> Vector a -> Vector b -> Vector c
zipWith = Generic.zipWith

izipWith :: (ELEMENT(a), ELEMENT(b), ELEMENT(c)) => (Int -> a -> b -> c) -> Vector a -> Vector b -> Vector c
izipWith = Generic.izipWith

zipWith3
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d))
  => (a -> b -> c -> d) -> Vector a -> Vector b -> Vector c -> Vector d
zipWith3 = Generic.zipWith3

izipWith3
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d))
  => (Int -> a -> b -> c -> d) -> Vector a -> Vector b -> Vector c -> Vector d
izipWith3 = Generic.izipWith3

zipWith4
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d), ELEMENT(e))
  => (a -> b -> c -> d -> e) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e
zipWith4 = Generic.zipWith4

izipWith4
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d), ELEMENT(e))
  => (Int -> a -> b -> c -> d -> e) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e
izipWith4 = Generic.izipWith4

zipWith5
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d), ELEMENT(e), ELEMENT(f))
  => (a -> b -> c -> d -> e -> f) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f
zipWith5 = Generic.zipWith5

izipWith5
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d), ELEMENT(e), ELEMENT(f))
  => (Int -> a -> b -> c -> d -> e -> f) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f
izipWith5 = Generic.izipWith5

zipWith6
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d), ELEMENT(e), ELEMENT(f), ELEMENT(g))
  => (a -> b -> c -> d -> e -> f -> g) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f
  -> Vector g
zipWith6 = Generic.zipWith6

izipWith6
  :: (ELEMENT(a), ELEMENT(b), ELEMENT(c), ELEMENT(d), ELEMENT(e), ELEMENT(f), ELEMENT(g))
  => (Int -> a -> b -> c -> d -> e -> f -> g) -> Vector a -> Vector b -> Vector c -> Vector d -> Vector e
  -> Vector f -> Vector g
izipWith6 = Generic.izipWith6

zipWithM :: (Monad m, ELEMENT(a), ELEMENT(b), ELEMENT(c)) => (a -> b -> m c) -> Vector a -> Vector b -> m (Vector c)
zipWithM = Generic.zipWithM

izipWithM
  :: (Monad m, ELEMENT(a), ELEMENT(b), ELEMENT(c)) => (Int -> a -> b -> m c) -> Vector a -> Vector b -> m (Vector c)
izipWithM = Generic.izipWithM

zipWithM_ :: (Monad m, ELEMENT(a), ELEMENT(b)) => (a -> b -> m c) -> Vector a -> Vector b -> m ()
zipWithM_ = Generic.zipWithM_

izipWithM_ :: (Monad m, ELEMENT(a), ELEMENT(b)) => (Int -> a -> b -> m c) -> Vector a -> Vector b -> m ()
izipWithM_ = Generic.izipWithM_

map :: (ELEMENT(a), ELEMENT(b)) => (a -> b) -> Vector a -> Vector b
map = Generic.map

imap :: (ELEMENT(a), ELEMENT(b)) => (Int -> a -> b) -> Vector a -> Vector b
imap = Generic.imap

concatMap :: (ELEMENT(a), ELEMENT(b)) => (a -> Vector b) -> Vector a -> Vector b
concatMap = Generic.concatMap

mapM :: (Monad m, ELEMENT(a), ELEMENT(b)) => (a -> m b) -> Vector a -> m (Vector b)
mapM = Generic.mapM

imapM :: (Monad m, ELEMENT(a), ELEMENT(b)) => (Int -> a -> m b) -> Vector a -> m (Vector b)
imapM = Generic.imapM

forM :: (Monad m, ELEMENT(a), ELEMENT(b)) => Vector a -> (a -> m b) -> m (Vector b)
forM = Generic.forM

iforM :: (Monad m, ELEMENT(a), ELEMENT(b)) => Vector a -> (Int -> a -> m b) -> m (Vector b)
iforM = Generic.iforM

backpermute, unsafeBackpermute :: ELEMENT(a) => Vector a -> Vector Int -> Vector a
backpermute = Generic.backpermute
unsafeBackpermute = Generic.unsafeBackpermute

filter, takeWhile, dropWhile :: ELEMENT(a) => (a -> Bool) -> Vector a -> Vector a
filter = Generic.filter
takeWhile = Generic.takeWhile
dropWhile = Generic.dropWhile

ifilter :: ELEMENT(a) => (Int -> a -> Bool) -> Vector a -> Vector a
ifilter = Generic.ifilter

filterM :: (Monad m, ELEMENT(a)) => (a -> m Bool) -> Vector a -> m (Vector a)
filterM = Generic.filterM

mapMaybe :: (ELEMENT(a), ELEMENT(b)) => (a -> Maybe b) -> Vector a -> Vector b
mapMaybe = Generic.mapMaybe

imapMaybe :: (ELEMENT(a), ELEMENT(b)) => (Int -> a -> Maybe b) -> Vector a -> Vector b
imapMaybe = Generic.imapMaybe

mapMaybeM :: (Monad m, ELEMENT(a), ELEMENT(b)) => (a -> m (Maybe b)) -> Vector a -> m (Vector b)
mapMaybeM = Generic.mapMaybeM

imapMaybeM :: (Monad m, ELEMENT(a), ELEMENT(b)) => (Int -> a -> m (Maybe b)) -> Vector a -> m (Vector b)
imapMaybeM = Generic.imapMaybeM

findIndices :: ELEMENT(a) => (a -> Bool) -> Vector a -> Vector Int
findIndices = Generic.findIndices

elemIndices :: (ELEMENT(a), Eq a) => a -> Vector a -> Vector Int
elemIndices = Generic.elemIndices

uniq :: (ELEMENT(a), Eq a) => Vector a -> Vector a
uniq = Generic.uniq

span, break, spanR, breakR, partition, unstablePartition
  :: ELEMENT(a) => (a -> Bool) -> Vector a -> (Vector a, Vector a)
span = Generic.span
break = Generic.break
spanR = Generic.spanR
breakR = Generic.breakR
partition = Generic.partition
unstablePartition = Generic.unstablePartition

groupBy :: ELEMENT(a) => (a -> a -> Bool) -> Vector a -> [Vector a]
groupBy = Generic.groupBy

group :: (ELEMENT(a), Eq a) => Vector a -> [Vector a]
group = Generic.group

partitionWith :: (ELEMENT(a), ELEMENT(b), ELEMENT(c)) => (a -> Either b c) -> Vector a -> (Vector b, Vector c)
partitionWith = Generic.partitionWith

prescanl, prescanl', postscanl, postscanl', scanl, scanl'
  :: (ELEMENT(a), ELEMENT(b)) => (a -> b -> a) -> a -> Vector b -> Vector a
prescanl = Generic.prescanl
prescanl' = Generic.prescanl'
postscanl = Generic.postscanl
postscanl' = Generic.postscanl'
scanl = Generic.scanl
scanl' = Generic.scanl'

iscanl, iscanl'
  :: (ELEMENT(a), ELEMENT(b)) => (Int -> a -> b -> a) -> a -> Vector b -> Vector a
iscanl = Generic.iscanl
iscanl' = Generic.iscanl'

prescanr, prescanr', postscanr, postscanr', scanr, scanr'
  :: (ELEMENT(a), ELEMENT(b)) => (a -> b -> b) -> b -> Vector a -> Vector b
prescanr = Generic.prescanr
prescanr' = Generic.prescanr'
postscanr = Generic.postscanr
postscanr' = Generic.postscanr'
scanr = Generic.scanr
scanr' = Generic.scanr'

iscanr, iscanr'
  :: (ELEMENT(a), ELEMENT(b)) => (Int -> a -> b -> b) -> b -> Vector a -> Vector b
iscanr = Generic.iscanr
iscanr' = Generic.iscanr'

scanl1, scanl1', scanr1, scanr1'
  :: ELEMENT(a) => (a -> a -> a) -> Vector a -> Vector a
scanl1 = Generic.scanl1
scanl1' = Generic.scanl1'
scanr1 = Generic.scanr1
scanr1' = Generic.scanr1'
