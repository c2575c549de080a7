-- | Files and folders: making, listing, copying and removing them, and asking about them.
module System.Directory
  ( module System.Directory.Internal.Changes, module System.Directory.Internal.Paths
  , module System.Directory.Internal.Status
  ) where

import System.Directory.Internal.Changes
import System.Directory.Internal.Paths
import System.Directory.Internal.Status hiding (changeMode, statusOf, within)
