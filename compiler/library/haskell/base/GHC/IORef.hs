{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Mutable cells in 'IO', with their constructor. An update gives the old contents first.
module GHC.IORef
  ( module GHC.IORef, IORef (..), newIORef, readIORef, writeIORef, atomicModifyIORef'
  ) where

import Base.Primop.Array
import Base.Unboxed
import Control.Exception (evaluate)
import Data.IORef

atomicModifyIORef2Lazy, atomicModifyIORef2 :: IORef a -> (a -> (a, b)) -> IO (a, (a, b))
atomicModifyIORef2Lazy (IORef (STRef cell)) function =
  IO (\s -> case atomicModifyMutVar2# cell function s of (# s', old, result #) -> (# s', (old, result) #))
atomicModifyIORef2 cell function = atomicModifyIORef2Lazy cell function >>= \both -> both <$ evaluate (snd both)

atomicModifyIORefP :: IORef a -> (a -> (a, b)) -> IO (a, b)
atomicModifyIORefP cell function = snd <$> atomicModifyIORef2 cell function

atomicModifyIORefLazy_, atomicModifyIORef'_ :: IORef a -> (a -> a) -> IO (a, a)
atomicModifyIORefLazy_ (IORef (STRef cell)) function =
  IO (\s -> case atomicModifyMutVar_# cell function s of (# s', old, new #) -> (# s', (old, new) #))
atomicModifyIORef'_ cell function = atomicModifyIORefLazy_ cell function >>= \both -> both <$ evaluate (snd both)

atomicSwapIORef :: IORef a -> a -> IO a
atomicSwapIORef cell new = atomicModifyIORef cell (\old -> (new, old))
