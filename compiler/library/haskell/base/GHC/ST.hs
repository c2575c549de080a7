{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | The strict state thread, with its constructor.
module GHC.ST (ST (..), STRep, STret (..), liftST, runST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Base.Unboxed
import Control.Monad.ST
import Control.Monad.ST.Unsafe

-- | What a computation gives, in a box.
data STret s a = STret (State# s) a

liftST :: ST s a -> State# s -> STret s a
liftST (ST action) s = case action s of (# s', result #) -> STret s' result
