#!/usr/bin/env runghc
{-# language NumericUnderscores,
             BinaryLiterals, HexFloatLiterals #-}
{-# OPTIONS_GHC -Wall -fno-warn-everything -XUnicodeSyntax #-}
{- nested {- comments -} and "quotes -}
import qualified Prelude as P
import Prelude
import Data.Ratio

infixr 5 -->, |--
(-->), (|--) :: Bool -> Bool -> Bool
a --> b = not a || b
a |-- b = a && b ---- four dashes start a comment

größe ∷ Int → Int
größe α₁ = α₁ * 2

(⊕) :: Int -> Int -> Int
(⊕) = (P.+)

main :: IO ()
main = do
  print (True --> False, True |-- True, größe 4 ⊕ 1)
  print [0x1F, 0O17, 0b101, 1_000_000, 0x_ff]
  print [1e3, 1.5e-2, 1_0.2_5E+1, 0x1.8p1, 0xFp-4 :: Double]
  print (0.1 :: Rational, numerator (1e20 :: Rational))
  print ['\SOH', '\SO', '\^A', '\DEL', '\65', '\x41', '\o101', '\'', '"', '\1114111']
  print "\SO\&H\1234\&5 gap:\
        \ done\t\"\\"
  print ((P.show P.. P.succ) 1, [False ..], [1..3], (subtract 1 . negate) 2)
  print (let x' = 1; x'y' = 2; _z = 3 in x' + x'y' + _z)
