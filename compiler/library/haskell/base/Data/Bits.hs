-- | Bitwise operations.
module Data.Bits (module Base.Bits) where

import Base.Bits
