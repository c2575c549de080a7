-- | Conversion between types with the same representation.
module Data.Coerce (Coercible, coerce) where

import Base.Core
