{-# LANGUAGE CPP #-}

-- | A fast, splittable generator of pseudo-random numbers, 32 bits at a time. It is no use for cryptography.
module System.Random.SplitMix32
  ( SMGen, mkSMGen, initSMGen, newSMGen, seedSMGen, seedSMGen', unseedSMGen, splitSMGen
  , nextWord64, nextWord32, nextTwoWord32, nextInt, nextDouble, nextFloat, nextInteger
  , bitmaskWithRejection32, bitmaskWithRejection32', bitmaskWithRejection64, bitmaskWithRejection64'
  ) where

import Base.Primitive
import Control.DeepSeq
import Data.Bits
import Data.IORef
import Data.Word

#include "SplitMix/Generator.inc"

type Seed = Word32

-- | The fraction of the golden ratio.
goldenGamma :: Seed
goldenGamma = 0x9e3779b9

-- | The finalizer of MurmurHash3, and the same with other factors.
scramble, scrambleGamma :: Seed -> Seed
scramble = shiftXor 16 . (* 0xc2b2ae35) . shiftXor 13 . (* 0x85ebca6b) . shiftXor 16
scrambleGamma = shiftXor 16 . (* 0xcd9ab5b3) . shiftXor 13 . (* 0x69ad6ccb) . shiftXor 16

-- | Any 64 bits.
nextWord64 :: SMGen -> (Word64, SMGen)
nextWord64 generator = case nextSeed generator of
  (high, next) -> converted (\low -> shiftL (fromIntegral high) 32 .|. fromIntegral low) (nextSeed next)
