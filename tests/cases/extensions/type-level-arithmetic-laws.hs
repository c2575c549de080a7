{-# LANGUAGE DataKinds, KindSignatures, NoStarIsType, ScopedTypeVariables, TypeApplications, TypeFamilies, TypeOperators #-}
-- Sums and products of type-level numbers are solved for an operand, and obey their laws.
import GHC.TypeLits
import Data.Proxy
p :: Proxy (n + 1) -> Proxy n
p _ = Proxy
q :: Proxy (2 * n) -> Proxy n
q _ = Proxy
r :: Proxy (n * 0) -> Proxy n -> Proxy 0
r x _ = x
le :: (n <= n) => Proxy n -> Int
le _ = 1
t :: Proxy (n :: Nat) -> Int
t = le
main = print (natVal (p (Proxy @3)), natVal (q (Proxy @8)), t (Proxy @1))
