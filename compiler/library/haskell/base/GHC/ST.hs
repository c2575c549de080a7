-- | The strict state thread, by GHC's name for it.
module GHC.ST (ST, runST, unsafeInterleaveST, unsafeDupableInterleaveST) where

import Control.Monad.ST
import Control.Monad.ST.Unsafe
