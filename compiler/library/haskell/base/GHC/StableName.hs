-- | Names for the nodes of the heap.
module GHC.StableName (module System.Mem.StableName) where

import System.Mem.StableName
