{-# LANGUAGE CPP #-}

-- | Mutable vectors of evaluated elements, indexed from 0.
module Data.Vector.Unboxed.Mutable
  ( module Data.Vector.Unboxed.Mutable, MVector (..), Unbox, PrimMonad, PrimState, RealWorld
  ) where

import Data.Vector.Unboxed.Base

#define ELEMENT(a) Unbox a
#include "../Internal/Mutable.inc"

-- * Vectors of tuples are tuples of vectors, so these copy nothing

zip :: (Unbox a, Unbox b) => MVector s a -> MVector s b -> MVector s (a, b)
zip as bs = MV_2 count (take count as) (take count bs)
  where count = length as `min` length bs

unzip :: (Unbox a, Unbox b) => MVector s (a, b) -> (MVector s a, MVector s b)
unzip (MV_2 _ as bs) = (as, bs)

zip3 :: (Unbox a, Unbox b, Unbox c) => MVector s a -> MVector s b -> MVector s c -> MVector s (a, b, c)
zip3 as bs cs = MV_3 count (take count as) (take count bs) (take count cs)
  where count = length as `min` length bs `min` length cs

unzip3 :: (Unbox a, Unbox b, Unbox c) => MVector s (a, b, c) -> (MVector s a, MVector s b, MVector s c)
unzip3 (MV_3 _ as bs cs) = (as, bs, cs)

zip4
  :: (Unbox a, Unbox b, Unbox c, Unbox d)
  => MVector s a -> MVector s b -> MVector s c -> MVector s d -> MVector s (a, b, c, d)
zip4 as bs cs ds =
  MV_4 count (take count as) (take count bs) (take count cs) (take count ds)
  where count = length as `min` length bs `min` length cs `min` length ds

unzip4
  :: (Unbox a, Unbox b, Unbox c, Unbox d)
  => MVector s (a, b, c, d) -> (MVector s a, MVector s b, MVector s c, MVector s d)
unzip4 (MV_4 _ as bs cs ds) = (as, bs, cs, ds)

zip5
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e)
  => MVector s a -> MVector s b -> MVector s c -> MVector s d -> MVector s e -> MVector s (a, b, c, d, e)
zip5 as bs cs ds es =
  MV_5 count (take count as) (take count bs) (take count cs) (take count ds) (take count es)
  where count = length as `min` length bs `min` length cs `min` length ds `min` length es

unzip5
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e)
  => MVector s (a, b, c, d, e) -> (MVector s a, MVector s b, MVector s c, MVector s d, MVector s e)
unzip5 (MV_5 _ as bs cs ds es) = (as, bs, cs, ds, es)

zip6
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f)
  => MVector s a -> MVector s b -> MVector s c -> MVector s d -> MVector s e -> MVector s f
  -> MVector s (a, b, c, d, e, f)
zip6 as bs cs ds es fs =
  MV_6 count (take count as) (take count bs) (take count cs) (take count ds) (take count es) (take count fs)
  where count = length as `min` length bs `min` length cs `min` length ds `min` length es `min` length fs

unzip6
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f)
  => MVector s (a, b, c, d, e, f) -> (MVector s a, MVector s b, MVector s c, MVector s d, MVector s e, MVector s f)
unzip6 (MV_6 _ as bs cs ds es fs) = (as, bs, cs, ds, es, fs)
