-- DataKinds with GHC.TypeLits: modular arithmetic, labelled values and sizes computed in types.
{-# LANGUAGE DataKinds, KindSignatures, ScopedTypeVariables, TypeApplications, TypeOperators #-}
{-# LANGUAGE TypeFamilies, NoStarIsType #-}
module Main where

import Data.Proxy
import GHC.TypeLits

newtype Modulo (m :: Nat) = Modulo Integer deriving (Eq, Show)

instance KnownNat m => Num (Modulo m) where
  fromInteger n = Modulo (n `mod` natVal (Proxy @m))
  Modulo a + Modulo b = fromInteger (a + b)
  Modulo a * Modulo b = fromInteger (a * b)
  negate (Modulo a) = fromInteger (negate a)
  abs = id
  signum = id

newtype Labelled (name :: Symbol) a = Labelled a

instance (KnownSymbol name, Show a) => Show (Labelled name a) where
  show (Labelled x) = symbolVal (Proxy :: Proxy name) ++ " = " ++ show x

newtype Sized (n :: Nat) = Sized String

join :: Sized a -> Sized b -> Sized (a + b)
join (Sized a) (Sized b) = Sized (a ++ b)

main :: IO ()
main = do
  print (2 ^ 100 :: Modulo 1000000007, 3 - 5 :: Modulo 7)
  print (Labelled 42 :: Labelled "answer" Int)
  print (natVal (join (Sized "ab" :: Sized 2) (Sized "cde" :: Sized 3)), natVal (Proxy @(2 ^ 10 * 3 - 1)))
  case someNatVal 13 of
    Just (SomeNat (_ :: Proxy m)) -> print (5 * 8 :: Modulo m)
    Nothing -> pure ()
