-- | Walking several vectors in step, as far as the shortest goes. An @i@ in a name passes the index too.
module Data.Vector.Internal.Zip
  ( zipWith, izipWith, zip, unzip, zipWith3, izipWith3, zip3, unzip3, zipWith4, izipWith4, zip4, unzip4, zipWith5
  , izipWith5, zip5, unzip5, zipWith6, izipWith6, zip6, unzip6, zipWithM, izipWithM, zipWithM_, izipWithM_
  ) where

import Data.Vector.Generic.Base
import Data.Vector.Internal.Stream (Stream, stream, unstream)
import qualified Data.Vector.Internal.Stream as Stream
import Data.Vector.Internal.Transform (map)
import Prelude hiding (map, unzip, unzip3, zip, zip3, zipWith, zipWith3)

-- | Gives each function its next argument.
applied :: Vector v a => Stream (a -> b) -> v a -> Stream b
{-# INLINE applied #-}
applied functions arguments = Stream.zipWith id functions (stream arguments)

-- | For two vectors.
zipWith :: (Vector v a, Vector v b, Vector v c) => (a -> b -> c) -> v a -> v b -> v c
zipWith f = izipWith (const f)
izipWith :: (Vector v a, Vector v b, Vector v c) => (Int -> a -> b -> c) -> v a -> v b -> v c
izipWith f as bs = unstream (Stream.imap f (stream as) `applied` bs)
zip :: (Vector v a, Vector v b, Vector v (a, b)) => v a -> v b -> v (a, b)
zip = zipWith (,)
unzip :: (Vector v a, Vector v b, Vector v (a, b)) => v (a, b) -> (v a, v b)
unzip rows = (map fst rows, map snd rows)

-- | For three vectors.
zipWith3 :: (Vector v a, Vector v b, Vector v c, Vector v d) => (a -> b -> c -> d) -> v a -> v b -> v c -> v d
zipWith3 f = izipWith3 (const f)
izipWith3 :: (Vector v a, Vector v b, Vector v c, Vector v d) => (Int -> a -> b -> c -> d) -> v a -> v b -> v c -> v d
izipWith3 f as bs cs = unstream (Stream.imap f (stream as) `applied` bs `applied` cs)
zip3 :: (Vector v a, Vector v b, Vector v c, Vector v (a, b, c)) => v a -> v b -> v c -> v (a, b, c)
zip3 = zipWith3 (,,)
unzip3 :: (Vector v a, Vector v b, Vector v c, Vector v (a, b, c)) => v (a, b, c) -> (v a, v b, v c)
unzip3 rows =
  ( map (\(a, _, _) -> a) rows
  , map (\(_, b, _) -> b) rows
  , map (\(_, _, c) -> c) rows )

-- | For four vectors.
zipWith4
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e)
  => (a -> b -> c -> d -> e) -> v a -> v b -> v c -> v d -> v e
zipWith4 f = izipWith4 (const f)
izipWith4
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e)
  => (Int -> a -> b -> c -> d -> e) -> v a -> v b -> v c -> v d -> v e
izipWith4 f as bs cs ds =
  unstream (Stream.imap f (stream as) `applied` bs `applied` cs `applied` ds)
zip4
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v (a, b, c, d))
  => v a -> v b -> v c -> v d -> v (a, b, c, d)
zip4 = zipWith4 (,,,)
unzip4
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v (a, b, c, d)) => v (a, b, c, d) -> (v a, v b, v c, v d)
unzip4 rows =
  ( map (\(a, _, _, _) -> a) rows
  , map (\(_, b, _, _) -> b) rows
  , map (\(_, _, c, _) -> c) rows
  , map (\(_, _, _, d) -> d) rows )

-- | For five vectors.
zipWith5
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f)
  => (a -> b -> c -> d -> e -> f) -> v a -> v b -> v c -> v d -> v e -> v f
zipWith5 f = izipWith5 (const f)
izipWith5
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f)
  => (Int -> a -> b -> c -> d -> e -> f) -> v a -> v b -> v c -> v d -> v e -> v f
izipWith5 f as bs cs ds es =
  unstream (Stream.imap f (stream as) `applied` bs `applied` cs `applied` ds `applied` es)
zip5
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v (a, b, c, d, e))
  => v a -> v b -> v c -> v d -> v e -> v (a, b, c, d, e)
zip5 = zipWith5 (,,,,)
unzip5
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v (a, b, c, d, e))
  => v (a, b, c, d, e) -> (v a, v b, v c, v d, v e)
unzip5 rows =
  ( map (\(a, _, _, _, _) -> a) rows
  , map (\(_, b, _, _, _) -> b) rows
  , map (\(_, _, c, _, _) -> c) rows
  , map (\(_, _, _, d, _) -> d) rows
  , map (\(_, _, _, _, e) -> e) rows )

-- | For six vectors.
zipWith6
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v g)
  => (a -> b -> c -> d -> e -> f -> g) -> v a -> v b -> v c -> v d -> v e -> v f -> v g
zipWith6 f = izipWith6 (const f)
izipWith6
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v g)
  => (Int -> a -> b -> c -> d -> e -> f -> g) -> v a -> v b -> v c -> v d -> v e -> v f -> v g
izipWith6 f as bs cs ds es fs =
  unstream (Stream.imap f (stream as) `applied` bs `applied` cs `applied` ds `applied` es `applied` fs)
zip6
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v (a, b, c, d, e, f))
  => v a -> v b -> v c -> v d -> v e -> v f -> v (a, b, c, d, e, f)
zip6 = zipWith6 (,,,,,)
unzip6
  :: (Vector v a, Vector v b, Vector v c, Vector v d, Vector v e, Vector v f, Vector v (a, b, c, d, e, f))
  => v (a, b, c, d, e, f) -> (v a, v b, v c, v d, v e, v f)
unzip6 rows =
  ( map (\(a, _, _, _, _, _) -> a) rows
  , map (\(_, b, _, _, _, _) -> b) rows
  , map (\(_, _, c, _, _, _) -> c) rows
  , map (\(_, _, _, d, _, _) -> d) rows
  , map (\(_, _, _, _, e, _) -> e) rows
  , map (\(_, _, _, _, _, f) -> f) rows )

-- | For two vectors, with effects.
zipWithM :: (Monad m, Vector v a, Vector v b, Vector v c) => (a -> b -> m c) -> v a -> v b -> m (v c)
zipWithM f = izipWithM (const f)
izipWithM :: (Monad m, Vector v a, Vector v b, Vector v c) => (Int -> a -> b -> m c) -> v a -> v b -> m (v c)
izipWithM f as bs = Stream.collect (fmap Just) (Stream.elements (Stream.imap f (stream as) `applied` bs))
zipWithM_ :: (Monad m, Vector v a, Vector v b) => (a -> b -> m c) -> v a -> v b -> m ()
zipWithM_ f = izipWithM_ (const f)
izipWithM_ :: (Monad m, Vector v a, Vector v b) => (Int -> a -> b -> m c) -> v a -> v b -> m ()
izipWithM_ f as bs = Stream.run (Stream.imap f (stream as) `applied` bs)
