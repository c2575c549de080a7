{-# LANGUAGE CPP #-}

-- | A fast, splittable generator of pseudo-random numbers, 64 bits at a time. It is no use for cryptography.
module System.Random.SplitMix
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

type Seed = Word64

-- | The fraction of the golden ratio.
goldenGamma :: Seed
goldenGamma = 0x9e3779b97f4a7c15

-- | The finalizer of MurmurHash3, and Stafford's variant 13 of it.
scramble, scrambleGamma :: Seed -> Seed
scramble = shiftXor 33 . (* 0xc4ceb9fe1a85ec53) . shiftXor 33 . (* 0xff51afd7ed558ccd) . shiftXor 33
scrambleGamma = shiftXor 31 . (* 0x94d049bb133111eb) . shiftXor 27 . (* 0xbf58476d1ce4e5b9) . shiftXor 30

-- | Any 64 bits.
nextWord64 :: SMGen -> (Word64, SMGen)
nextWord64 = nextSeed
