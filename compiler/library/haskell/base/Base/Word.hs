{-# LANGUAGE NoImplicitPrelude, DerivingStrategies #-}

-- | The one sized type of the Prelude.
module Base.Word (Word (..)) where

import Base.Core
import Base.Enum
import Base.Ix
import Base.Num
import Base.Read
import Base.Real
import Base.Show
import Base.Sized

-- | An unsigned number as wide as 'Int'.
newtype Word = Word (Sized Word)
  deriving newtype (Eq, Ord, Num, Bounded, Real, Integral, Enum, Show, Read, Ix)

instance Width Word where
  narrow = Sized
  widthInBits _ = 64
  hasSign _ = False
  widthName _ = "Word"
