-- | Actions whose results do not depend on when they run.
module Data.Text.Internal.Unsafe (inlineInterleaveST, inlinePerformIO, unsafeWithForeignPtr) where

import Control.Monad.ST (ST)
import Control.Monad.ST.Unsafe (unsafeInterleaveST)
import Data.ByteString.Internal (inlinePerformIO, unsafeWithForeignPtr)

inlineInterleaveST :: ST s a -> ST s a
inlineInterleaveST = unsafeInterleaveST
