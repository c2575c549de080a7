-- | Mutable state inside pure code.
module Control.Monad.ST (ST, RealWorld, runST, fixST, stToIO) where

import Base.ST
import Control.Monad.Fix

-- | Gives a computation, lazily, its own result.
fixST :: (a -> ST s a) -> ST s a
fixST = mfix
