{-# LANGUAGE CPP #-}

-- | Actions with an environment, output and a state, whose steps run only as far as their results are needed.
module Control.Monad.Trans.RWS.Lazy where

import Control.Monad.Trans.Internal.Lazy
#include "../Internal/RWS.inc"
