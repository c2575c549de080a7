{-# LANGUAGE CPP, MagicHash, UnboxedTuples #-}

-- | The primops on numbers of 8 and 16 bits.
module Base.Primop.Narrow where

import Base.Unboxed
import Data.Bits
import Data.Int
import Data.Word

#define DEFINE(NAME, TYPE, VALUE) NAME :: TYPE; NAME = VALUE
#define BINARY(T, NAME, FUNCTION) DEFINE(NAME/**/T#, T# -> T# -> T#, like (FUNCTION @T))
#define TEST(T, NAME, FUNCTION) DEFINE(NAME/**/T#, T# -> T# -> Int#, test (FUNCTION @T))

#define NARROW(T, WIDE) DEFINE(extend/**/T#, T# -> WIDE#, like (fromIntegral @T @(WIDE))); \
  DEFINE(narrow/**/T#, WIDE# -> T#, like (fromIntegral @(WIDE) @T)); \
  BINARY(T, plus, (+)); BINARY(T, sub, (-)); BINARY(T, times, (*)); BINARY(T, quot, quot); BINARY(T, rem, rem); \
  TEST(T, eq, (==)); TEST(T, ne, (/=)); TEST(T, lt, (<)); TEST(T, le, (<=)); TEST(T, gt, (>)); TEST(T, ge, (>=)); \
  quotRem/**/T# :: T# -> T# -> (# T#, T# #); \
  quotRem/**/T# a b = (# quot/**/T# a b, rem/**/T# a b #)

negateInt8# :: Int8# -> Int8#
negateInt8# = like (negate @Int8)
NARROW(Int8, Int)

negateInt16# :: Int16# -> Int16#
negateInt16# = like (negate @Int16)
NARROW(Int16, Int)

notWord8# :: Word8# -> Word8#
notWord8# = like (complement @Word8)
NARROW(Word8, Word)

notWord16# :: Word16# -> Word16#
notWord16# = like (complement @Word16)
NARROW(Word16, Word)
