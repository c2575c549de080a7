{-# LANGUAGE DataKinds, TypeFamilies, UndecidableInstances #-}
-- An equation of a closed family applies if those before it would agree with it.
import Data.Proxy
type family And a b where { And 'True c = c; And d 'True = d; And e e = e }
f :: Proxy (And x 'True) -> Proxy x
f = id
g :: Proxy (And x x) -> Proxy x
g = id
main = print 1
