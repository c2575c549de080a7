{-# LANGUAGE DerivingStrategies, FlexibleInstances, GeneralizedNewtypeDeriving, TypeFamilies, UndecidableInstances #-}
-- A newtype takes its associated types from the type that it wraps.
class C a where { type E a; hd :: a -> E a }
instance C [a] where { type E [a] = a; hd = head }
newtype N a = N [a] deriving newtype C
main = print (hd (N "a"))
