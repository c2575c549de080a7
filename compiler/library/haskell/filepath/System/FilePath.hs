-- | Paths, which are written with slashes on every system.
module System.FilePath (module System.FilePath.Posix) where

import System.FilePath.Posix
