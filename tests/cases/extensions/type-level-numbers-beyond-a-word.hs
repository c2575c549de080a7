{-# LANGUAGE DataKinds, KindSignatures, PolyKinds, RankNTypes, ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators, UndecidableInstances #-}
-- Closed families over lists and literals, with a number beyond 64 bits.
import GHC.TypeLits
import Data.Proxy
type family Len (xs :: [k]) :: Nat where { Len '[] = 0; Len (x ': xs) = 1 + Len xs }
type family Eq' a b where { Eq' a a = 'True; Eq' a b = 'False }
type family If c (a :: k) (b :: k) :: k where { If 'True a b = a; If 'False a b = b }
f :: forall n. KnownNat n => Proxy (n + 1) -> Proxy n -> Integer
f _ = natVal
main = print (natVal (Proxy @(Len [Int, Bool])), symbolVal (Proxy @(If (Eq' Int Bool) "a" "b")), natVal (Proxy @(2 ^ 70)), f (Proxy @3) (Proxy @2))
