-- | "System.IO.Unsafe", by GHC's name for it.
module GHC.IO.Unsafe (module System.IO.Unsafe, unsafeDupableInterleaveIO, noDuplicate) where

import System.IO.Unsafe

unsafeDupableInterleaveIO :: IO a -> IO a
unsafeDupableInterleaveIO = unsafeInterleaveIO

-- | Does nothing, since no thunk is ever evaluated twice at once.
noDuplicate :: IO ()
noDuplicate = pure ()
