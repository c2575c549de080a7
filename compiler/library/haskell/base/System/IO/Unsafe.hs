-- | Effects in pure code.
module System.IO.Unsafe (unsafePerformIO, unsafeDupablePerformIO, unsafeInterleaveIO, unsafeFixIO) where

import Base.Exception (NonTermination (..))
import Base.IO (fixOrThrow, unsafeInterleaveIO)
import Base.Primitive (unsafePerformIO)

-- | The same as 'unsafePerformIO'.
unsafeDupablePerformIO :: IO a -> a
unsafeDupablePerformIO = unsafePerformIO

-- | As @fixIO@, but needing the result too early raises 'NonTermination'.
unsafeFixIO :: (a -> IO a) -> IO a
unsafeFixIO = fixOrThrow NonTermination
