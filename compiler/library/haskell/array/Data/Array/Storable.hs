-- | Mutable arrays whose elements are in memory that a pointer can reach.
module Data.Array.Storable (StorableArray, withStorableArray, touchStorableArray, module Data.Array.MArray) where

import Data.Array.MArray
import Data.Array.Storable.Internals
