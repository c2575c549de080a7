-- | The standard handles, and the opening of files.
module GHC.IO.Handle.FD (module GHC.IO.StdHandles) where

import GHC.IO.StdHandles
