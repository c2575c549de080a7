-- | Streams in a monad, with what is known of their lengths. The operations are the commoner ones of
-- "Data.Vector.Fusion.Stream.Monadic". Import this module qualified.
module Data.Vector.Fusion.Bundle.Monadic where

import Data.Vector.Fusion.Bundle.Size
import Data.Vector.Fusion.Stream.Monadic (Stream)
import qualified Data.Vector.Fusion.Stream.Monadic as S
import Data.Vector.Fusion.Util (Id (..))
import Data.Vector.Generic.Base
import Prelude (Bool, Enum, Functor (..), Int, Maybe, Monad, Num (..), const, id, max, pure, (.))

infixr 5 ++

data Bundle m (v :: * -> *) a = Bundle { sElems :: Stream m a, sSize :: Size }

instance Monad m => Functor (Bundle m v) where fmap = map

fromStream :: Monad m => Stream m a -> Size -> Bundle m v a
{-# INLINE fromStream #-}
fromStream = Bundle

elements :: Bundle m v a -> Stream m a
{-# INLINE elements #-}
elements = sElems

size :: Bundle m v a -> Size
{-# INLINE size #-}
size = sSize

sized :: Bundle m v a -> Size -> Bundle m v a
{-# INLINE sized #-}
sized = Bundle . sElems

reVector :: Monad m => Bundle m u a -> Bundle m v a
{-# INLINE reVector #-}
reVector = changed id id

trans :: (Monad m, Monad n) => (forall z. m z -> n z) -> Bundle m v a -> Bundle n v a
{-# INLINE trans #-}
trans change (Bundle stream known) = Bundle (S.trans change stream) known

-- | A pure bundle, in any monad.
lift :: Monad m => Bundle Id v a -> Bundle m v a
{-# INLINE lift #-}
lift = trans (pure . unId)

counted :: Int -> Stream m a -> Bundle m v a
{-# INLINE counted #-}
counted count stream = Bundle stream (Exact (max 0 count))

changed :: (Stream m a -> Stream m b) -> (Size -> Size) -> Bundle m u a -> Bundle m v b
{-# INLINE changed #-}
changed change resize (Bundle stream known) = Bundle (change stream) (resize known)

empty :: Monad m => Bundle m v a
{-# INLINE empty #-}
empty = fromStream S.empty (Exact 0)

singleton :: Monad m => a -> Bundle m v a
{-# INLINE singleton #-}
singleton = replicate 1

replicate :: Monad m => Int -> a -> Bundle m v a
{-# INLINE replicate #-}
replicate count x = counted count (S.replicate count x)

generate :: Monad m => Int -> (Int -> a) -> Bundle m v a
{-# INLINE generate #-}
generate count f = counted count (S.generate count f)

iterateN :: Monad m => Int -> (a -> a) -> a -> Bundle m v a
{-# INLINE iterateN #-}
iterateN count f x = counted count (S.iterateN count f x)

unfoldr :: Monad m => (s -> Maybe (a, s)) -> s -> Bundle m v a
{-# INLINE unfoldr #-}
unfoldr f s = fromStream (S.unfoldr f s) Unknown

unfoldrN :: Monad m => Int -> (s -> Maybe (a, s)) -> s -> Bundle m v a
{-# INLINE unfoldrN #-}
unfoldrN count f = take count . unfoldr f

enumFromStepN :: (Monad m, Num a) => a -> a -> Int -> Bundle m v a
{-# INLINE enumFromStepN #-}
enumFromStepN x stride count = counted count (S.enumFromStepN x stride count)

enumFromTo :: (Monad m, Enum a) => a -> a -> Bundle m v a
{-# INLINE enumFromTo #-}
enumFromTo from to = fromList [from .. to]

fromList :: Monad m => [a] -> Bundle m v a
{-# INLINE fromList #-}
fromList elements = fromStream (S.fromList elements) Unknown

fromListN :: Monad m => Int -> [a] -> Bundle m v a
{-# INLINE fromListN #-}
fromListN count = take count . fromList

fromVector :: (Monad m, Vector v a) => v a -> Bundle m v a
{-# INLINE fromVector #-}
fromVector vector = counted count (S.generateM count (basicUnsafeIndexM vector))
  where count = basicLength vector

(++) :: Monad m => Bundle m v a -> Bundle m v a -> Bundle m v a
{-# INLINE (++) #-}
(++) one other = fromStream (sElems one S.++ sElems other) (size one + size other)

cons :: Monad m => a -> Bundle m v a -> Bundle m v a
{-# INLINE cons #-}
cons x bundle = singleton x ++ bundle

snoc :: Monad m => Bundle m v a -> a -> Bundle m v a
{-# INLINE snoc #-}
snoc bundle x = bundle ++ singleton x

take, drop :: Monad m => Int -> Bundle m v a -> Bundle m v a
{-# INLINE take #-}
take count = changed (S.take count) (smallerThan (max 0 count))
{-# INLINE drop #-}
drop count = changed (S.drop count) (`clampedSubtract` Exact (max 0 count))

map :: Monad m => (a -> b) -> Bundle m v a -> Bundle m v b
{-# INLINE map #-}
map f = changed (S.map f) id

indexed :: Monad m => Bundle m v a -> Bundle m v (Int, a)
{-# INLINE indexed #-}
indexed = changed S.indexed id

filter, takeWhile, dropWhile :: Monad m => (a -> Bool) -> Bundle m v a -> Bundle m v a
{-# INLINE filter #-}
filter passes = changed (S.filter passes) toMax
{-# INLINE takeWhile #-}
takeWhile passes = changed (S.takeWhile passes) toMax
{-# INLINE dropWhile #-}
dropWhile passes = changed (S.dropWhile passes) toMax

concatMap :: Monad m => (a -> Bundle m v b) -> Bundle m v a -> Bundle m v b
{-# INLINE concatMap #-}
concatMap f = changed (S.concatMap (sElems . f)) (const Unknown)

zipWith :: Monad m => (a -> b -> c) -> Bundle m v a -> Bundle m v b -> Bundle m v c
{-# INLINE zipWith #-}
zipWith f one = changed (S.zipWith f (sElems one)) (smaller (size one))

zip :: Monad m => Bundle m v a -> Bundle m v b -> Bundle m v (a, b)
{-# INLINE zip #-}
zip = zipWith (,)

scanl, scanl', postscanl, postscanl' :: Monad m => (a -> b -> a) -> a -> Bundle m v b -> Bundle m v a
{-# INLINE scanl #-}
scanl f start = changed (S.scanl f start) (+ 1)
{-# INLINE scanl' #-}
scanl' f start = changed (S.scanl' f start) (+ 1)
{-# INLINE postscanl #-}
postscanl f start = changed (S.postscanl f start) id
{-# INLINE postscanl' #-}
postscanl' f start = changed (S.postscanl' f start) id

replicateM :: Monad m => Int -> m a -> Bundle m v a
{-# INLINE replicateM #-}
replicateM count action = counted count (S.replicateM count action)

generateM :: Monad m => Int -> (Int -> m a) -> Bundle m v a
{-# INLINE generateM #-}
generateM count f = counted count (S.generateM count f)

unfoldrM :: Monad m => (s -> m (Maybe (a, s))) -> s -> Bundle m v a
{-# INLINE unfoldrM #-}
unfoldrM f s = Bundle (S.unfoldrM f s) Unknown

mapM :: Monad m => (a -> m b) -> Bundle m v a -> Bundle m v b
{-# INLINE mapM #-}
mapM f = changed (S.mapM f) id

-- * Folds

length :: Monad m => Bundle m v a -> m Int
{-# INLINE length #-}
length = S.length . sElems

null :: Monad m => Bundle m v a -> m Bool
{-# INLINE null #-}
null = S.null . sElems

head, last :: Monad m => Bundle m v a -> m a
{-# INLINE head #-}
head = S.head . sElems
{-# INLINE last #-}
last = S.last . sElems

toList :: Monad m => Bundle m v a -> m [a]
{-# INLINE toList #-}
toList = S.toList . sElems

foldl, foldl' :: Monad m => (a -> b -> a) -> a -> Bundle m v b -> m a
{-# INLINE foldl #-}
foldl f start = S.foldl f start . sElems
{-# INLINE foldl' #-}
foldl' f start = S.foldl' f start . sElems

foldl1, foldl1' :: Monad m => (a -> a -> a) -> Bundle m v a -> m a
{-# INLINE foldl1 #-}
foldl1 f = S.foldl1 f . sElems
{-# INLINE foldl1' #-}
foldl1' f = S.foldl1' f . sElems

foldr :: Monad m => (a -> b -> b) -> b -> Bundle m v a -> m b
{-# INLINE foldr #-}
foldr f end = S.foldr f end . sElems

and, or :: Monad m => Bundle m v Bool -> m Bool
{-# INLINE and #-}
and = S.and . sElems
{-# INLINE or #-}
or = S.or . sElems

find :: Monad m => (a -> Bool) -> Bundle m v a -> m (Maybe a)
{-# INLINE find #-}
find passes = S.find passes . sElems

foldM, foldM', foldlM, foldlM' :: Monad m => (a -> b -> m a) -> a -> Bundle m v b -> m a
{-# INLINE foldM #-}
foldM f start = S.foldM f start . sElems
{-# INLINE foldM' #-}
foldM' f start = S.foldM' f start . sElems
{-# INLINE foldlM #-}
foldlM = foldM
{-# INLINE foldlM' #-}
foldlM' = foldM'

mapM_ :: Monad m => (a -> m b) -> Bundle m v a -> m ()
{-# INLINE mapM_ #-}
mapM_ f = S.mapM_ f . sElems
