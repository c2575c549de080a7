-- | The basic operations on actions, safe and unsafe.
module GHC.IO
  ( module GHC.IO, IO (..), unIO, failIO, FilePath, throwIO, catch, evaluate, bracket, finally, onException
  , stToIO, unsafeIOToST, unsafeSTToIO
  , MaskingState (..), getMaskingState, mask, mask_, uninterruptibleMask, uninterruptibleMask_, interruptible
  , unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeDupableInterleaveIO, noDuplicate
  ) where

import Base.Mask (unmasked, withMask)
import Base.ST hiding (ST (..))
import Base.Unboxed (IO (..), ST)
import Control.Exception
import GHC.Base (failIO, unIO)
import GHC.IO.Unsafe

-- | An action as a computation of its thread.
ioToST :: IO a -> ST RealWorld a
ioToST = unsafeIOToST

-- | 'catch', but it evaluates the action before the handler is in place.
catchException :: Exception e => IO a -> (e -> IO a) -> IO a
catchException !action = catch action

catchAny :: IO a -> (forall e. Exception e => e -> IO a) -> IO a
catchAny action handler = action `catchException` \(SomeException raised) -> handler raised

-- | The second action, if the first raises an 'IOException'.
mplusIO :: IO a -> IO a -> IO a
mplusIO action other = action `catchException` \(_ :: IOException) -> other

mkUserError :: String -> SomeException
mkUserError = toException . userError

-- | Runs an action with asynchronous exceptions let through, whatever masks them around it.
unsafeUnmask :: IO a -> IO a
unsafeUnmask = withMask unmasked
