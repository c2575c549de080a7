-- | Names for the nodes of the heap.
module GHC.StableName (module System.Mem.StableName, StableName (..)) where

import Base.Unboxed.Thread
import System.Mem.StableName
