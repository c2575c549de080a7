-- | Conversions between arrays that share their storage.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw, castSTUArray, castIOUArray) where

import Data.Array.Internal.Mutable
