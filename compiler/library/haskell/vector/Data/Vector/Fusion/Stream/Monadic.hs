-- | Streams in a monad. Each operation is that of lists; with @M@ its function has effects, and with a prime it is
-- strict. Import this module qualified.
module Data.Vector.Fusion.Stream.Monadic (module Data.Vector.Fusion.Stream.Monadic, module Core, SPEC (..)) where

import Control.Monad ((<$!>))
import Data.Maybe (fromMaybe)
import Data.Vector.Fusion.Stream.Core (consume, through)
import Data.Vector.Fusion.Stream.Core as Core hiding (consume, through, within)
import Data.Vector.Fusion.Util (Box (..))
import Data.Vector.Internal.Bounds (emptyStream)
import GHC.Types (SPEC (..))
import Prelude (Bool (..), Eq (..), Int, Maybe (..), Monad (..), Num (..), Ord (..), Ordering (..))
import Prelude (Functor (..), const, id, maybe, not, pure, snd, ($!), (.), (<$>))

infixl 9 !!, !?

instance Monad m => Functor (Stream m) where fmap = map

-- * Elements and parts

cons :: Monad m => a -> Stream m a -> Stream m a
{-# INLINE cons #-}
cons x stream = singleton x ++ stream

snoc :: Monad m => Stream m a -> a -> Stream m a
{-# INLINE snoc #-}
snoc stream x = stream ++ singleton x

length :: Monad m => Stream m a -> m Int
{-# INLINE length #-}
length = foldl' (\count _ -> count + 1) 0

null :: Monad m => Stream m a -> m Bool
{-# INLINE null #-}
null = and . map (const False)

head, last :: Monad m => Stream m a -> m a
{-# INLINE head #-}
head = (!! 0)
{-# INLINE last #-}
last = foldl1 (const id)

(!!) :: Monad m => Stream m a -> Int -> m a
{-# INLINE (!!) #-}
(!!) stream at = stream !? at >>= maybe (emptyStream "(!!)") pure

(!?) :: Monad m => Stream m a -> Int -> m (Maybe a)
{-# INLINE (!?) #-}
(!?) stream at = if at < 0 then pure Nothing else find (const True) (drop at stream)

tail, init :: Monad m => Stream m a -> Stream m a
{-# INLINE tail #-}
tail = drop 1
{-# INLINE init #-}
init = through (\before x -> pure (maybe Skip Yield before (Just x))) Nothing

drop :: Monad m => Int -> Stream m a -> Stream m a
{-# INLINE drop #-}
drop = through (\left x -> pure (if left > 0 then Skip (left - 1) else Yield x left))

-- | From an index, this many elements.
slice :: Monad m => Int -> Int -> Stream m a -> Stream m a
{-# INLINE slice #-}
slice from count = take count . drop from

-- * Changes

map :: Monad m => (a -> b) -> Stream m a -> Stream m b
{-# INLINE map #-}
map f = mapM (pure . f)

mapM :: Monad m => (a -> m b) -> Stream m a -> Stream m b
{-# INLINE mapM #-}
mapM f = mapMaybeM (fmap Just . f)

mapMaybe :: Monad m => (a -> Maybe b) -> Stream m a -> Stream m b
{-# INLINE mapMaybe #-}
mapMaybe f = mapMaybeM (pure . f)

mapMaybeM :: Monad m => (a -> m (Maybe b)) -> Stream m a -> Stream m b
{-# INLINE mapMaybeM #-}
mapMaybeM f (Stream step start) = Stream (\s -> step s >>= changed) start
  where
    changed (Yield x later) = maybe (Skip later) (`Yield` later) <$> f x
    changed (Skip later) = pure (Skip later)
    changed Done = pure Done

catMaybes :: Monad m => Stream m (Maybe a) -> Stream m a
{-# INLINE catMaybes #-}
catMaybes = mapMaybe id

unbox :: Monad m => Stream m (Box a) -> Stream m a
{-# INLINE unbox #-}
unbox = mapM (\(Box x) -> pure x)

concatMap :: Monad m => (a -> Stream m b) -> Stream m a -> Stream m b
{-# INLINE concatMap #-}
concatMap f = concatMapM (pure . f)

filter, takeWhile, dropWhile :: Monad m => (a -> Bool) -> Stream m a -> Stream m a
{-# INLINE filter #-}
filter passes = filterM (pure . passes)
{-# INLINE takeWhile #-}
takeWhile passes = takeWhileM (pure . passes)
{-# INLINE dropWhile #-}
dropWhile passes = dropWhileM (pure . passes)

filterM, takeWhileM, dropWhileM :: Monad m => (a -> m Bool) -> Stream m a -> Stream m a
{-# INLINE filterM #-}
filterM passes = mapMaybeM (\x -> (\holds -> if holds then Just x else Nothing) <$> passes x)
{-# INLINE takeWhileM #-}
takeWhileM passes = through (\() x -> (\holds -> if holds then Yield x () else Done) <$> passes x) ()
{-# INLINE dropWhileM #-}
dropWhileM passes = through visit True
  where
    visit drops x = (\holds -> if holds then Skip True else Yield x False) <$> if drops then passes x else pure False

-- | Drops each element that equals the one before it.
uniq :: (Eq a, Monad m) => Stream m a -> Stream m a
{-# INLINE uniq #-}
uniq = through (\before x -> pure (if before == Just x then Skip before else Yield x (Just x))) Nothing

-- | Numbers the elements up from 0, or down from below a count.
indexed :: Monad m => Stream m a -> Stream m (Int, a)
{-# INLINE indexed #-}
indexed = through (\ !at x -> pure (Yield (at, x) (at + 1))) 0

indexedR :: Monad m => Int -> Stream m a -> Stream m (Int, a)
{-# INLINE indexedR #-}
indexedR count = map (\(at, x) -> (count - 1 - at, x)) . indexed

-- * Scans: of the accumulator before each element, after each, or both

prescanl, prescanl', postscanl, postscanl', scanl, scanl' :: Monad m => (a -> b -> a) -> a -> Stream m b -> Stream m a
{-# INLINE prescanl #-}
prescanl f = prescanlM (\a -> pure . f a)
{-# INLINE prescanl' #-}
prescanl' f = prescanlM' (\a -> pure . f a)
{-# INLINE postscanl #-}
postscanl f = postscanlM (\a -> pure . f a)
{-# INLINE postscanl' #-}
postscanl' f = postscanlM' (\a -> pure . f a)
{-# INLINE scanl #-}
scanl f = scanlM (\a -> pure . f a)
{-# INLINE scanl' #-}
scanl' f = scanlM' (\a -> pure . f a)

prescanlM, prescanlM', postscanlM, postscanlM', scanlM, scanlM'
  :: Monad m => (a -> b -> m a) -> a -> Stream m b -> Stream m a
{-# INLINE prescanlM #-}
prescanlM f = through (\a x -> Yield a <$> f a x)
{-# INLINE prescanlM' #-}
prescanlM' f = prescanlM (\ !a -> f a)
{-# INLINE postscanlM #-}
postscanlM f = through (\a x -> (\b -> Yield b b) <$> f a x)
{-# INLINE postscanlM' #-}
postscanlM' f !start = postscanlM (\a x -> id <$!> f a x) start
{-# INLINE scanlM #-}
scanlM f start = cons start . postscanlM f start
{-# INLINE scanlM' #-}
scanlM' f !start = cons start . postscanlM' f start

scanl1, scanl1' :: Monad m => (a -> a -> a) -> Stream m a -> Stream m a
{-# INLINE scanl1 #-}
scanl1 f = scanl1M (\a -> pure . f a)
{-# INLINE scanl1' #-}
scanl1' f = scanl1M' (\a -> pure . f a)

scanl1M, scanl1M' :: Monad m => (a -> a -> m a) -> Stream m a -> Stream m a
{-# INLINE scanl1M #-}
scanl1M f = catMaybes . postscanlM (\a x -> Just <$> maybe (pure x) (`f` x) a) Nothing
{-# INLINE scanl1M' #-}
scanl1M' f = scanl1M (\a x -> id <$!> f a x)

-- * Folds

foldl, foldl' :: Monad m => (a -> b -> a) -> a -> Stream m b -> m a
{-# INLINE foldl #-}
foldl f = foldlM (\a -> pure . f a)
{-# INLINE foldl' #-}
foldl' f = foldlM' (\a -> pure . f a)

foldlM, foldlM', foldM, foldM' :: Monad m => (a -> b -> m a) -> a -> Stream m b -> m a
{-# INLINE foldlM #-}
foldlM f = consume (\continue a x -> f a x >>= continue) pure
{-# INLINE foldlM' #-}
foldlM' f = consume (\continue !a x -> f a x >>= (continue $!)) (pure $!)
{-# INLINE foldM #-}
foldM = foldlM
{-# INLINE foldM' #-}
foldM' = foldlM'

foldl1, foldl1', foldr1 :: Monad m => (a -> a -> a) -> Stream m a -> m a
{-# INLINE foldl1 #-}
foldl1 f = foldl1M (\a -> pure . f a)
{-# INLINE foldl1' #-}
foldl1' f = foldl1M' (\a -> pure . f a)
{-# INLINE foldr1 #-}
foldr1 f = foldr1M (\x -> pure . f x)

foldl1M, foldl1M', fold1M, fold1M', foldr1M :: Monad m => (a -> a -> m a) -> Stream m a -> m a
{-# INLINE foldl1M #-}
foldl1M f stream =
  foldlM (\a x -> Just <$> maybe (pure x) (`f` x) a) Nothing stream >>= maybe (emptyStream "(foldl1M)") pure
{-# INLINE foldl1M' #-}
foldl1M' f = foldl1M (\a x -> id <$!> f a x)
{-# INLINE fold1M #-}
fold1M = foldl1M
{-# INLINE fold1M' #-}
fold1M' = foldl1M'
{-# INLINE foldr1M #-}
foldr1M f stream =
  foldrM (\x a -> Just <$> maybe (pure x) (f x) a) Nothing stream >>= maybe (emptyStream "(foldr1M)") pure

foldr :: Monad m => (a -> b -> b) -> b -> Stream m a -> m b
{-# INLINE foldr #-}
foldr f end = consume (\continue () x -> f x <$> continue ()) (\() -> pure end) ()

foldrM :: Monad m => (a -> b -> m b) -> b -> Stream m a -> m b
{-# INLINE foldrM #-}
foldrM f end = consume (\continue () x -> continue () >>= f x) (\() -> pure end) ()

toList :: Monad m => Stream m a -> m [a]
{-# INLINE toList #-}
toList = foldr (:) []

mapM_ :: Monad m => (a -> m b) -> Stream m a -> m ()
{-# INLINE mapM_ #-}
mapM_ f = consume (\continue () x -> f x >> continue ()) pure ()

-- * Searches

find :: Monad m => (a -> Bool) -> Stream m a -> m (Maybe a)
{-# INLINE find #-}
find passes = findM (pure . passes)

findM :: Monad m => (a -> m Bool) -> Stream m a -> m (Maybe a)
{-# INLINE findM #-}
findM passes = consume visit (\() -> pure Nothing) ()
  where visit continue () x = passes x >>= \holds -> if holds then pure (Just x) else continue ()

findIndex :: Monad m => (a -> Bool) -> Stream m a -> m (Maybe Int)
{-# INLINE findIndex #-}
findIndex passes = findIndexM (pure . passes)

findIndexM :: Monad m => (a -> m Bool) -> Stream m a -> m (Maybe Int)
{-# INLINE findIndexM #-}
findIndexM passes = fmap (fmap (\(at, _) -> at)) . findM (passes . snd) . indexed

and, or :: Monad m => Stream m Bool -> m Bool
{-# INLINE and #-}
and = fmap (fromMaybe True) . find not
{-# INLINE or #-}
or = fmap (fromMaybe False) . find id

elem, notElem :: (Monad m, Eq a) => a -> Stream m a -> m Bool
{-# INLINE elem #-}
elem x = or . map (x ==)
{-# INLINE notElem #-}
notElem x = and . map (x /=)

eqBy :: Monad m => (a -> b -> Bool) -> Stream m a -> Stream m b -> m Bool
{-# INLINE eqBy #-}
eqBy equal one = fmap (== EQ) . cmpBy (\x y -> if equal x y then EQ else LT) one

cmpBy :: Monad m => (a -> b -> Ordering) -> Stream m a -> Stream m b -> m Ordering
{-# INLINE cmpBy #-}
cmpBy order one other = fromMaybe EQ <$> find (/= EQ) (zipWith marked (ended one) (ended other))
  where
    ended :: Monad m => Stream m c -> Stream m (Maybe c)
    ended stream = map Just stream `snoc` Nothing
    marked (Just x) (Just y) = order x y
    marked x y = compare (() <$ x) (() <$ y)

-- * Zips

zipWith :: Monad m => (a -> b -> c) -> Stream m a -> Stream m b -> Stream m c
{-# INLINE zipWith #-}
zipWith f = zipWithM (\x -> pure . f x)

zipWithM_ :: Monad m => (a -> b -> m c) -> Stream m a -> Stream m b -> m ()
{-# INLINE zipWithM_ #-}
zipWithM_ f one = mapM_ pure . zipWithM f one

zip :: Monad m => Stream m a -> Stream m b -> Stream m (a, b)
{-# INLINE zip #-}
zip = zipWith (,)

zipWith3M :: Monad m => (a -> b -> c -> m r) -> Stream m a -> Stream m b -> Stream m c -> Stream m r
{-# INLINE zipWith3M #-}
zipWith3M f as bs = zipWithM id (zipWith f as bs)

zipWith3 :: Monad m => (a -> b -> c -> r) -> Stream m a -> Stream m b -> Stream m c -> Stream m r
{-# INLINE zipWith3 #-}
zipWith3 f as bs = zipWith id (zipWith f as bs)

zip3 :: Monad m => Stream m a -> Stream m b -> Stream m c -> Stream m (a, b, c)
{-# INLINE zip3 #-}
zip3 = zipWith3 (,,)

zipWith4M
  :: Monad m
  => (a -> b -> c -> d -> m r) -> Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m r
{-# INLINE zipWith4M #-}
zipWith4M f as bs cs = zipWithM id (zipWith3 f as bs cs)

zipWith4 :: Monad m => (a -> b -> c -> d -> r) -> Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m r
{-# INLINE zipWith4 #-}
zipWith4 f as bs cs = zipWith id (zipWith3 f as bs cs)

zip4 :: Monad m => Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m (a, b, c, d)
{-# INLINE zip4 #-}
zip4 = zipWith4 (,,,)

zipWith5M
  :: Monad m
  => (a -> b -> c -> d -> e -> m r) -> Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m e -> Stream m r
{-# INLINE zipWith5M #-}
zipWith5M f as bs cs ds = zipWithM id (zipWith4 f as bs cs ds)

zipWith5
  :: Monad m
  => (a -> b -> c -> d -> e -> r) -> Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m e -> Stream m r
{-# INLINE zipWith5 #-}
zipWith5 f as bs cs ds = zipWith id (zipWith4 f as bs cs ds)

zip5 :: Monad m => Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m e -> Stream m (a, b, c, d, e)
{-# INLINE zip5 #-}
zip5 = zipWith5 (,,,,)

zipWith6M
  :: Monad m => (a -> b -> c -> d -> e -> f -> m r)
  -> Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m e -> Stream m f -> Stream m r
{-# INLINE zipWith6M #-}
zipWith6M f as bs cs ds es = zipWithM id (zipWith5 f as bs cs ds es)

zipWith6
  :: Monad m => (a -> b -> c -> d -> e -> f -> r)
  -> Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m e -> Stream m f -> Stream m r
{-# INLINE zipWith6 #-}
zipWith6 f as bs cs ds es = zipWith id (zipWith5 f as bs cs ds es)

zip6
  :: Monad m
  => Stream m a -> Stream m b -> Stream m c -> Stream m d -> Stream m e -> Stream m f -> Stream m (a, b, c, d, e, f)
{-# INLINE zip6 #-}
zip6 = zipWith6 (,,,,,)
