{-# LANGUAGE CPP #-}

-- | Immutable vectors of evaluated elements, indexed from 0. Each type of elements chooses its own representation.
module Data.Vector.Unboxed
  ( module Data.Vector.Unboxed, Vector (V_UnboxViaPrim, V_UnboxAs), MVector (MV_UnboxViaPrim, MV_UnboxAs)
  , Unbox, convert, UnboxViaPrim (..), As (..), IsoUnbox (..)
  ) where

import Data.Vector.Unboxed.Base
#include "Internal/Imports.inc"

#define ELEMENT(a) Unbox a
#include "Internal/Making.inc"
#include "Internal/Folding.inc"
#include "Internal/Tuples.inc"

-- * Vectors of tuples are tuples of vectors, so these copy nothing

zip :: (Unbox a, Unbox b) => Vector a -> Vector b -> Vector (a, b)
zip as bs = V_2 count (take count as) (take count bs)
  where count = length as `min` length bs

unzip :: (Unbox a, Unbox b) => Vector (a, b) -> (Vector a, Vector b)
unzip (V_2 _ as bs) = (as, bs)

zip3 :: (Unbox a, Unbox b, Unbox c) => Vector a -> Vector b -> Vector c -> Vector (a, b, c)
zip3 as bs cs = V_3 count (take count as) (take count bs) (take count cs)
  where count = length as `min` length bs `min` length cs

unzip3 :: (Unbox a, Unbox b, Unbox c) => Vector (a, b, c) -> (Vector a, Vector b, Vector c)
unzip3 (V_3 _ as bs cs) = (as, bs, cs)

zip4 :: (Unbox a, Unbox b, Unbox c, Unbox d) => Vector a -> Vector b -> Vector c -> Vector d -> Vector (a, b, c, d)
zip4 as bs cs ds =
  V_4 count (take count as) (take count bs) (take count cs) (take count ds)
  where count = length as `min` length bs `min` length cs `min` length ds

unzip4 :: (Unbox a, Unbox b, Unbox c, Unbox d) => Vector (a, b, c, d) -> (Vector a, Vector b, Vector c, Vector d)
unzip4 (V_4 _ as bs cs ds) = (as, bs, cs, ds)

zip5
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e)
  => Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector (a, b, c, d, e)
zip5 as bs cs ds es =
  V_5 count (take count as) (take count bs) (take count cs) (take count ds) (take count es)
  where count = length as `min` length bs `min` length cs `min` length ds `min` length es

unzip5
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e)
  => Vector (a, b, c, d, e) -> (Vector a, Vector b, Vector c, Vector d, Vector e)
unzip5 (V_5 _ as bs cs ds es) = (as, bs, cs, ds, es)

zip6
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f)
  => Vector a -> Vector b -> Vector c -> Vector d -> Vector e -> Vector f -> Vector (a, b, c, d, e, f)
zip6 as bs cs ds es fs =
  V_6 count (take count as) (take count bs) (take count cs) (take count ds) (take count es) (take count fs)
  where count = length as `min` length bs `min` length cs `min` length ds `min` length es `min` length fs

unzip6
  :: (Unbox a, Unbox b, Unbox c, Unbox d, Unbox e, Unbox f)
  => Vector (a, b, c, d, e, f) -> (Vector a, Vector b, Vector c, Vector d, Vector e, Vector f)
unzip6 (V_6 _ as bs cs ds es fs) = (as, bs, cs, ds, es, fs)
