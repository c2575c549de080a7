{-# LANGUAGE MagicHash #-}

-- | Equality and order, and their functions at single types.
module GHC.Classes (module GHC.Classes, Eq (..), Ord (..), (&&), (||), not) where

import Base.Unboxed

eqInt, neInt, ltInt, leInt, gtInt, geInt :: Int -> Int -> Bool
eqInt = (==)
neInt = (/=)
ltInt = (<)
leInt = (<=)
gtInt = (>)
geInt = (>=)

eqWord, neWord, ltWord, leWord, gtWord, geWord :: Word -> Word -> Bool
eqWord = (==)
neWord = (/=)
ltWord = (<)
leWord = (<=)
gtWord = (>)
geWord = (>=)

eqChar, neChar :: Char -> Char -> Bool
eqChar = (==)
neChar = (/=)

eqFloat :: Float -> Float -> Bool
eqFloat = (==)

eqDouble :: Double -> Double -> Bool
eqDouble = (==)

compareInt :: Int -> Int -> Ordering
compareInt = compare

compareInt# :: Int# -> Int# -> Ordering
compareInt# = like compareInt

compareWord :: Word -> Word -> Ordering
compareWord = compare

compareWord# :: Word# -> Word# -> Ordering
compareWord# = like compareWord

foreign import prim "int.div" divInt# :: Int# -> Int# -> Int#
foreign import prim "int.mod" modInt# :: Int# -> Int# -> Int#
