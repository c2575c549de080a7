{-# LANGUAGE NoImplicitPrelude #-}

-- | The class of numbers, and its instances for 'Int' and 'Integer'.
module Base.Num (Num (..), subtract) where

import Base.Core
import Base.Primitive

infixl 7 *
infixl 6 +, -

-- | Numbers. Define everything but one of '-' and 'negate'.
class Num a where
  (+), (-), (*) :: a -> a -> a
  negate, abs, signum :: a -> a
  fromInteger :: Integer -> a
  -- | Hidden from programs. They let @fromIntegral@ convert 64 bits, signed or not, directly.
  fromInt, fromUnsigned :: Int -> a
  x - y = x + negate y
  negate x = 0 - x
  fromInt n = fromInteger (intToInteger n)
  fromUnsigned n = fromInteger (unsignedToInteger n)

instance Num Int where
  (+) = intAdd
  (-) = intSub
  (*) = intMul
  negate n = intSub 0 n
  abs n = if intLt n 0 then intSub 0 n else n
  signum n
    | intLt n 0 = intSub 0 1
    | intEq n 0 = 0
    | otherwise = 1
  fromInteger = integerToInt
  fromInt n = n
  fromUnsigned n = n

instance Num Integer where
  (+) = integerAdd
  (-) = integerSub
  (*) = integerMul
  negate n = integerSub 0 n
  abs n = if integerLt n 0 then integerSub 0 n else n
  signum n
    | integerLt n 0 = integerSub 0 1
    | integerEq n 0 = 0
    | otherwise = 1
  fromInteger n = n
  fromInt = intToInteger

unsignedToInteger :: Int -> Integer
unsignedToInteger n = if n < 0 then intToInteger n + 0x10000000000000000 else intToInteger n

-- | Subtracts the first argument from the second.
subtract :: Num a => a -> a -> a
subtract x y = y - x
