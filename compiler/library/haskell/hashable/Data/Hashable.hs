-- | Hashes of values, for hash maps.
module Data.Hashable
  ( Hashable (..), hashUsing, Hashed, hashed, unhashed, hashedHash, mapHashed, traverseHashed
  , hashPtr, hashPtrWithSalt, hashByteArray, hashByteArrayWithSalt
  ) where

import Data.Hashable.Internal.Class
import Data.Hashable.Internal.Scalars
import Data.Hashable.Internal.Structures
