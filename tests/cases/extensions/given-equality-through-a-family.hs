{-# LANGUAGE FlexibleContexts, FlexibleInstances, GADTs, StandaloneDeriving, TypeFamilies, UndecidableInstances #-}
-- A given equality may mention its variable again under a family.
type family F a
type instance F Int = Bool
type instance F [a] = [F a]
data T a where { TI :: T Int; TL :: T a -> T [a] }
d :: T a -> F a
d TI = True
d (TL t) = [d t]
class Sh a where sh :: a -> F a -> String
instance Sh Int where sh _ = show
instance (Show (F a)) => Sh [a] where sh _ = show
k :: (a ~ [F a]) => a -> Int
k x = length x
l :: (F a ~ (a, a)) => a -> F a -> a
l _ = fst
data W a = W (F a)
deriving instance Show (F a) => Show (W a)
main = print (d (TL TI), sh [1::Int] [True], W True :: W Int)
