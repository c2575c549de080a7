-- | Effects in pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Base.IO (unsafeInterleaveIO)
import Base.Primitive (unsafePerformIO)
import System.IO (fixIO)

-- | The same as 'unsafePerformIO'.
unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

-- | The same as 'fixIO'.
unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixIO
