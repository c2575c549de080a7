-- | Conversions between arrays that share their storage.
module Data.Array.Unsafe (unsafeFreeze, unsafeThaw, castSTUArray, castIOUArray, unsafeForeignPtrToStorableArray) where

import Data.Array.Internal.Mutable
import Data.Array.Storable.Internals
