-- | The basic operations on actions, safe and unsafe.
module GHC.IO
  ( IO (..), unIO, failIO, ioToST, noDuplicate, unsafeDupableInterleaveIO
  , FilePath, throwIO, catch, evaluate, bracket, finally, onException, stToIO, unsafeIOToST, unsafeSTToIO
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible
  , unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO
  ) where

import Base.ST hiding (ST (..))
import Base.Unboxed (IO (..), ST)
import Control.Exception
import GHC.Base (failIO, unIO)
import System.IO.Unsafe

-- | An action as a computation of its thread.
ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

-- | No computation is ever started twice here, so these need to do nothing special.
noDuplicate :: IO ()
noDuplicate = pure ()

unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO
