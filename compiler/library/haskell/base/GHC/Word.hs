{-# LANGUAGE MagicHash #-}

-- | "Data.Word", with the constructors.
module GHC.Word
  ( module GHC.Word, module Data.Word, Word (..), Word8 (..), Word16 (..), Word32 (..), Word64 (..)
  , eqWord, neWord, ltWord, leWord, gtWord, geWord
  ) where

import Base.Unboxed
import Data.Word
import GHC.Classes

eqWord8, neWord8, ltWord8, leWord8, gtWord8, geWord8 :: Word8 -> Word8 -> Bool
eqWord8 = (==)
neWord8 = (/=)
ltWord8 = (<)
leWord8 = (<=)
gtWord8 = (>)
geWord8 = (>=)

eqWord16, neWord16, ltWord16, leWord16, gtWord16, geWord16 :: Word16 -> Word16 -> Bool
eqWord16 = (==)
neWord16 = (/=)
ltWord16 = (<)
leWord16 = (<=)
gtWord16 = (>)
geWord16 = (>=)

eqWord32, neWord32, ltWord32, leWord32, gtWord32, geWord32 :: Word32 -> Word32 -> Bool
eqWord32 = (==)
neWord32 = (/=)
ltWord32 = (<)
leWord32 = (<=)
gtWord32 = (>)
geWord32 = (>=)

eqWord64, neWord64, ltWord64, leWord64, gtWord64, geWord64 :: Word64 -> Word64 -> Bool
eqWord64 = (==)
neWord64 = (/=)
ltWord64 = (<)
leWord64 = (<=)
gtWord64 = (>)
geWord64 = (>=)

foreign import prim "int.shiftLeft" uncheckedShiftL64# :: Word# -> Int# -> Word#
foreign import prim "word.shiftRight" uncheckedShiftRL64# :: Word# -> Int# -> Word#
