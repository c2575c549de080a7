-- | Immutable arrays of evaluated elements, packed into bytes.
module Data.Array.Unboxed (UArray, module Data.Array.IArray) where

import Data.Array.IArray
import Data.Array.Internal.Storage (UArray)
