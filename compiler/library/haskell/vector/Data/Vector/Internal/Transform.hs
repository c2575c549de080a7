-- | Vectors from other vectors. An @i@ in a name passes the index too, and a prime evaluates the accumulator.
module Data.Vector.Internal.Transform where

import Control.Monad.ST
import qualified Data.List as List
import Data.Primitive.Internal.Boxed (Box (..))
import Data.Vector.Generic.Base
import qualified Data.Vector.Generic.Mutable as Mutable
import Data.Vector.Internal.Access
import Data.Vector.Internal.Build (fromList)
import Data.Vector.Internal.Bounds
import Data.Vector.Internal.Fold (findIndex, findIndexR, foldM', toList)
import Data.Vector.Internal.Stream (Stream (..), lazily, stream, streamBackwards, unstream)
import qualified Data.Vector.Internal.Stream as Stream
import Prelude hiding
  ( break, concatMap, drop, dropWhile, filter, length, map, mapM, reverse, scanl, scanl1, scanr, scanr1, sequence
  , span, splitAt, take, takeWhile )

-- * Maps

-- | Applies a function to each element.
map :: (Vector v a, Vector v b) => (a -> b) -> v a -> v b
map f vector = unstream (Stream.map f (stream vector))
imap :: (Vector v a, Vector v b) => (Int -> a -> b) -> v a -> v b
imap f vector = unstream (Stream.imap f (stream vector))
indexed :: (Vector v a, Vector v (Int, a)) => v a -> v (Int, a)
indexed = imap (,)

-- | Joins the vectors that a function gives.
concatMap :: (Vector v a, Vector v b) => (a -> v b) -> v a -> v b
concatMap f vector = fromList [y | x <- toList vector, y <- toList (f x)]

-- | Runs an action for each element, and gathers the results.
mapM :: (Monad m, Vector v a, Vector v b) => (a -> m b) -> v a -> m (v b)
mapM f = imapM (const f)
imapM :: (Monad m, Vector v a, Vector v b) => (Int -> a -> m b) -> v a -> m (v b)
imapM f = imapMaybeM (\at x -> Just <$> f at x)
forM :: (Monad m, Vector v a, Vector v b) => v a -> (a -> m b) -> m (v b)
forM vector f = mapM f vector
iforM :: (Monad m, Vector v a, Vector v b) => v a -> (Int -> a -> m b) -> m (v b)
iforM vector f = imapM f vector
sequence :: (Monad m, Vector v a, Vector v (m a)) => v (m a) -> m (v a)
sequence = mapM id

-- | The elements from the last to the first.
reverse :: Vector v a => v a -> v a
reverse vector = unstream (streamBackwards vector)

-- | The elements at some indices.
backpermute, unsafeBackpermute :: (Vector v a, Vector v Int) => v a -> v Int -> v a
backpermute !vector indices = unstream (Indexed (length indices) (\at -> basicUnsafeIndexM indices at >>= pick))
  where pick at = checkIndex "Generic.hs:1025 (backpermute)" at (length vector) (basicUnsafeIndexM vector at)
unsafeBackpermute = backpermute

-- * Filters

-- | The elements that pass a test.
filter :: Vector v a => (a -> Bool) -> v a -> v a
filter test = ifilter (const test)
ifilter :: Vector v a => (Int -> a -> Bool) -> v a -> v a
ifilter test = imapMaybe (\at x -> if test at x then Just x else Nothing)
filterM :: (Monad m, Vector v a) => (a -> m Bool) -> v a -> m (v a)
filterM test = mapMaybeM (\x -> (\passes -> if passes then Just x else Nothing) <$> test x)

-- | The results that a function gives.
mapMaybe :: (Vector v a, Vector v b) => (a -> Maybe b) -> v a -> v b
mapMaybe f = imapMaybe (const f)
imapMaybe :: (Vector v a, Vector v b) => (Int -> a -> Maybe b) -> v a -> v b
imapMaybe f vector = unstream (Stream.mapMaybe id (Stream.imap f (stream vector)))
mapMaybeM :: (Monad m, Vector v a, Vector v b) => (a -> m (Maybe b)) -> v a -> m (v b)
mapMaybeM f = imapMaybeM (const f)
imapMaybeM :: (Monad m, Vector v a, Vector v b) => (Int -> a -> m (Maybe b)) -> v a -> m (v b)
imapMaybeM f vector = Stream.collect id (Stream.elements (Stream.imap f (stream vector)))

-- | The indices of the elements that pass a test, or equal a value.
findIndices :: (Vector v a, Vector v Int) => (a -> Bool) -> v a -> v Int
findIndices test = imapMaybe (\at x -> if test x then Just at else Nothing)
elemIndices :: (Vector v a, Vector v Int, Eq a) => a -> v a -> v Int
elemIndices wanted = findIndices (wanted ==)

-- | The first of each run of equal elements.
uniq :: (Vector v a, Eq a) => v a -> v a
uniq vector = unstream (Stream.shorten (Stream.thread step Nothing) (stream vector))
  where
    step :: Eq a => (a -> Maybe a -> r) -> (Maybe a -> r) -> Maybe a -> a -> r
    step emit skip previous x = if previous == Just x then skip previous else emit x (Just x)

-- | The elements before the first that fails a test, or the others.
takeWhile, dropWhile :: Vector v a => (a -> Bool) -> v a -> v a
takeWhile test = fst . span test
dropWhile test = snd . span test

-- | Cuts before the first element that fails a test, or that passes it.
span, break :: Vector v a => (a -> Bool) -> v a -> (v a, v a)
span test = break (not . test)
break test vector = let !count = maybe (length vector) id (findIndex test vector) in splitAt count vector

-- | Cuts after the last element that fails a test, or that passes it. The end comes first.
spanR, breakR :: Vector v a => (a -> Bool) -> v a -> (v a, v a)
spanR test = breakR (not . test)
breakR test vector = let !count = maybe 0 (+ 1) (findIndexR test vector) in (drop count vector, take count vector)

-- | Cuts into runs of elements that are related to the first of their run.
groupBy :: Vector v a => (a -> a -> Bool) -> v a -> [v a]
groupBy related = List.unfoldr $ \rest -> case uncons rest of
  Just (first, others) -> Just (splitAt (1 + length (takeWhile (related first) others)) rest)
  Nothing -> Nothing
group :: (Vector v a, Eq a) => v a -> [v a]
group = groupBy (==)

-- | The elements that pass a test, and the others. The unstable form reverses the others.
partition, unstablePartition :: Vector v a => (a -> Bool) -> v a -> (v a, v a)
partition test = partitionWith (\x -> if test x then Left x else Right x)
unstablePartition test vector = reverse <$> partition test vector

-- | The 'Left' results of a function, and the 'Right' ones.
partitionWith :: (Vector v a, Vector v b, Vector v c) => (a -> Either b c) -> v a -> (v b, v c)
partitionWith f vector = runST $ do
  lefts <- Mutable.unsafeNew (length vector)
  rights <- Mutable.unsafeNew (length vector)
  let place (!l, !r) x = case f x of
        Left y -> (l + 1, r) <$ Mutable.unsafeWrite lefts l y
        Right y -> (l, r + 1) <$ Mutable.unsafeWrite rights r y
  (l, r) <- foldM' place (0, 0) vector
  (,) <$> unsafeFreeze (Mutable.unsafeTake l lefts) <*> unsafeFreeze (Mutable.unsafeTake r rights)

-- * Scans

-- | The accumulator of a left fold: before each element, after each, or at the start and after each.
prescanl, prescanl', postscanl, postscanl', scanl, scanl'
  :: (Vector v a, Vector v b) => (a -> b -> a) -> a -> v b -> v a
prescanl f start = unstream . Stream.prescan lazily f start . stream
prescanl' f start = unstream . Stream.prescan seq f start . stream
postscanl f start = unstream . Stream.postscan lazily f start . stream
postscanl' f start = unstream . Stream.postscan seq f start . stream
scanl f start = unstream . Stream.scan lazily f start . stream
scanl' f start = unstream . Stream.scan seq f start . stream
iscanl, iscanl' :: (Vector v a, Vector v b) => (Int -> a -> b -> a) -> a -> v b -> v a
iscanl f start = unstream . Stream.scan lazily (\sofar (at, x) -> f at sofar x) start . Stream.indexed . stream
iscanl' f start = unstream . Stream.scan seq (\sofar (at, x) -> f at sofar x) start . Stream.indexed . stream

-- | The same for a right fold.
prescanr, prescanr', postscanr, postscanr', scanr, scanr'
  :: (Vector v a, Vector v b) => (a -> b -> b) -> b -> v a -> v b
prescanr f end = reverse . prescanl (flip f) end . reverse
prescanr' f end = reverse . prescanl' (flip f) end . reverse
postscanr f end = reverse . postscanl (flip f) end . reverse
postscanr' f end = reverse . postscanl' (flip f) end . reverse
scanr f end = reverse . scanl (flip f) end . reverse
scanr' f end = reverse . scanl' (flip f) end . reverse
iscanr, iscanr' :: (Vector v a, Vector v b) => (Int -> a -> b -> b) -> b -> v a -> v b
iscanr f end vector = reverse (iscanl (\at -> flip (f (length vector - 1 - at))) end (reverse vector))
iscanr' f end vector = reverse (iscanl' (\at -> flip (f (length vector - 1 - at))) end (reverse vector))

-- | Scans that start with the first element, or with the last.
scanl1, scanl1', scanr1, scanr1' :: Vector v a => (a -> a -> a) -> v a -> v a
scanl1 f = maybe (emptyStream "1302 (scanl1M)") (\(first, rest) -> scanl f first rest) . uncons
scanl1' f = maybe (emptyStream "1330 (scanl1M)") (\(first, rest) -> scanl' f first rest) . uncons
scanr1 f = reverse . scanl1 (flip f) . reverse
scanr1' f = reverse . scanl1' (flip f) . reverse
