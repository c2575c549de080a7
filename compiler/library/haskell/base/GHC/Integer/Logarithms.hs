{-# LANGUAGE MagicHash #-}

-- | Logarithms of whole numbers, rounded down.
module GHC.Integer.Logarithms (wordLog2#, integerLog2#, integerLogBase#) where

import Base.Logarithm
import Base.Unboxed
import Data.Bits

wordLog2# :: Word# -> Int#
wordLog2# = like (\n -> 63 - countLeadingZeros @Word n)

integerLog2# :: Integer -> Int#
integerLog2# = like integerLog2

integerLogBase# :: Integer -> Integer -> Int#
integerLogBase# = like integerLogBase
