-- What the result of an injective family tells of its arguments.
{-# LANGUAGE ScopedTypeVariables #-}
{-# LANGUAGE DataKinds, FlexibleContexts, GADTs, TypeFamilyDependencies, TypeOperators, UndecidableInstances #-}
import Data.Kind
import Data.Proxy
import GHC.TypeLits

class Store a where
  type Packed a = (r :: Type) | r -> a
  pack :: a -> Packed a
  unpack :: Packed a -> a

instance Store Bool where
  type Packed Bool = Char
  pack b = if b then 'y' else 'n'
  unpack = (== 'y')

instance Store a => Store [a] where
  type Packed [a] = Maybe [Packed a]
  pack = Just . map pack
  unpack = maybe [] (map unpack)

roundTrip :: Store a => Packed a -> Packed a
roundTrip = pack . unpack

data N = Z | S N

type family Twice n = r | r -> n where
  Twice 'Z = 'Z
  Twice ('S n) = 'S ('S (Twice n))

class Count n where count :: Proxy (n :: N) -> Int
instance Count 'Z where count _ = 0
instance Count n => Count ('S n) where count = succ . count . (const Proxy :: Proxy ('S n) -> Proxy n)

half :: Proxy (Twice n) -> Proxy n
half _ = Proxy

suffix :: Proxy (AppendSymbol "get" s) -> Proxy s
suffix _ = Proxy

exponent2 :: Proxy (2 ^ n) -> Proxy n
exponent2 _ = Proxy

main :: IO ()
main = do
  print (unpack 'y', unpack (Just "yn"), roundTrip (Just "yes"))
  print (count (half (Proxy :: Proxy ('S ('S ('S ('S 'Z)))))))
  print (symbolVal (suffix (Proxy :: Proxy "getName")), natVal (exponent2 (Proxy :: Proxy 1024)))
