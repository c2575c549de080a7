{-# LANGUAGE CPP #-}

-- | Actions that read and write a state, whose steps run only as far as their results are needed.
module Control.Monad.Trans.State.Lazy where

import Control.Monad.Trans.Internal.Lazy
#include "../Internal/State.inc"
