-- | Structures that can be reduced to a summary.
module Data.Foldable (module Base.Foldable) where

import Base.Foldable
