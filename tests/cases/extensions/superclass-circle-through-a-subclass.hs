{-# LANGUAGE FlexibleContexts, ScopedTypeVariables, UndecidableInstances #-}
-- An instance whose context is its own subclass takes its superclass from elsewhere.
class C a where c :: a -> String
class C a => D a
class D a => E a
instance C Int where c = show
instance E Int => D Int
instance E Int
g :: E a => a -> String
g = c
main = putStrLn (g (1::Int))
