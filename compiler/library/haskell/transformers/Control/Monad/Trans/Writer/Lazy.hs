{-# LANGUAGE CPP #-}

-- | Actions that produce output, whose steps run only as far as their results are needed.
module Control.Monad.Trans.Writer.Lazy where

import Control.Monad.Trans.Internal.Lazy
#include "../Internal/Writer.inc"
