{-# LANGUAGE CPP #-}

-- | Actions that produce output, whose steps run in order.
module Control.Monad.Trans.Writer.Strict where

import Control.Monad.Trans.Internal.Strict
#include "../Internal/Writer.inc"
