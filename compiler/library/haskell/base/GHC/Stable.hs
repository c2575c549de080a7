-- | "Foreign.StablePtr", by GHC's name for it.
module GHC.Stable (module Foreign.StablePtr) where

import Foreign.StablePtr
