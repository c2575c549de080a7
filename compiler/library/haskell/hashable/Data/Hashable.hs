-- | Hashes of values, for hash maps.
module Data.Hashable
  ( Hashable (..), hashUsing, Hashed, hashed, unhashed, hashedHash, mapHashed, traverseHashed
  ) where

import Data.Hashable.Internal.Class
import Data.Hashable.Internal.Structures
