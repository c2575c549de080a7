{-# LANGUAGE CPP #-}

-- | Actions that read and write a state, whose steps run in order.
module Control.Monad.Trans.State.Strict where

import Control.Monad.Trans.Internal.Strict
#include "../Internal/State.inc"
