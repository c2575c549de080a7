-- | The basic operations on actions, safe and unsafe.
module GHC.IO
  ( IO, FilePath, throwIO, catch, evaluate, bracket, finally, onException, stToIO, unsafeIOToST, unsafeSTToIO
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible
  , unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO
  ) where

import Base.ST
import Control.Exception
import System.IO.Unsafe
