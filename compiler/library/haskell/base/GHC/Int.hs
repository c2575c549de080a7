{-# LANGUAGE MagicHash #-}

-- | "Data.Int", with the constructors.
module GHC.Int
  ( module GHC.Int, Int (..), Int8 (..), Int16 (..), Int32 (..), Int64 (..), eqInt, neInt, ltInt, leInt, gtInt, geInt
  ) where

import Base.Unboxed
import GHC.Classes

eqInt8, neInt8, ltInt8, leInt8, gtInt8, geInt8 :: Int8 -> Int8 -> Bool
eqInt8 = (==)
neInt8 = (/=)
ltInt8 = (<)
leInt8 = (<=)
gtInt8 = (>)
geInt8 = (>=)

eqInt16, neInt16, ltInt16, leInt16, gtInt16, geInt16 :: Int16 -> Int16 -> Bool
eqInt16 = (==)
neInt16 = (/=)
ltInt16 = (<)
leInt16 = (<=)
gtInt16 = (>)
geInt16 = (>=)

eqInt32, neInt32, ltInt32, leInt32, gtInt32, geInt32 :: Int32 -> Int32 -> Bool
eqInt32 = (==)
neInt32 = (/=)
ltInt32 = (<)
leInt32 = (<=)
gtInt32 = (>)
geInt32 = (>=)

eqInt64, neInt64, ltInt64, leInt64, gtInt64, geInt64 :: Int64 -> Int64 -> Bool
eqInt64 = (==)
neInt64 = (/=)
ltInt64 = (<)
leInt64 = (<=)
gtInt64 = (>)
geInt64 = (>=)

foreign import prim "int.shiftLeft" uncheckedIShiftL64# :: Int# -> Int# -> Int#
foreign import prim "int.shiftRight" uncheckedIShiftRA64# :: Int# -> Int# -> Int#
