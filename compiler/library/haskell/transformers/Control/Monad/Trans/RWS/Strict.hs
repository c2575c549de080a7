{-# LANGUAGE CPP #-}

-- | Actions with an environment, output and a state, whose steps run in order.
module Control.Monad.Trans.RWS.Strict where

import Control.Monad.Trans.Internal.Strict
#include "../Internal/RWS.inc"
