{-# LANGUAGE MagicHash #-}

-- | Hints to the optimizer.
module GHC.Magic (lazy, inline, noinline, oneShot, runRW#) where

import Base.Core (oneShot)
import Base.Unboxed (runRW#)

-- | Each gives its argument.
lazy, inline, noinline :: a -> a
lazy x = x
inline x = x
noinline x = x
