-- | Pure functions that use memory of their own.
module Foreign.Marshal.Unsafe (unsafeLocalState) where

import System.IO.Unsafe (unsafeDupablePerformIO)

-- | The result of an action whose only effects are on memory that it allocates.
unsafeLocalState :: IO a -> a
unsafeLocalState = unsafeDupablePerformIO
