-- | "Data.Ix", with the methods that check no bounds.
module GHC.Ix (Ix (range, index, unsafeIndex, inRange, rangeSize, unsafeRangeSize), indexError) where

import Base.Ix
