{-# OPTIONS_GHC -Wall -fno-warn-orphans #-}
{-#LANGUAGE LambdaCase#-}
{-# language TupleSections
           , MultiWayIf -- comment
           {- more -} , BangPatterns #-}
{-# OPTIONS_HADDOCK hide #-}
module Main {-# DEPRECATED "x" #-} (main) where
import {-# FOO #-} Data.List
data T = T {-# UNPACK #-} !Int {-# NOUNPACK #-} !Int
{-# RULES "x" forall x. f x = x #-}
{-# ANN module "x" #-}
{-# SPECIALISE INLINE f :: Int -> Int #-}
f :: a -> a
f x = {-# SCC "x" #-} x
{-# INLINE [~1] f #-}
{-# INLINABLE g #-}
g = \case () -> if | True -> 1
main = print (g ())
