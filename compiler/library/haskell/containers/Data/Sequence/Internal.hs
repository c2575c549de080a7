-- | "Data.Sequence", by the name of its implementation. The tree is not that of containers.
module Data.Sequence.Internal (module Data.Sequence) where

import Data.Sequence
