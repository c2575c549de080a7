{-# LANGUAGE FlexibleContexts, FlexibleInstances, UndecidableInstances #-}
-- An instance that needs itself still takes its superclass from the real instance.
class C a where c :: a -> String
class C a => D a where d :: a -> String
instance C a => C [a] where c = concatMap c
instance C Int where c = show
instance (C a, D [a]) => D [a] where d = c
g :: D a => a -> String
g = c
main = putStrLn (g [1::Int])
