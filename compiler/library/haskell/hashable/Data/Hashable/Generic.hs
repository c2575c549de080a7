-- | Hashes of generic representations.
module Data.Hashable.Generic
  ( genericHashWithSalt, genericLiftHashWithSalt, GHashable (..), HashArgs (..), Zero, One
  ) where

import Data.Hashable.Internal.Class
import Data.Hashable.Internal.Structures ()
