{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
-- A superclass is not taken from a dictionary that is built from the instance's own.
class Show a => A a where fa :: a -> String
class Show a => B a where fb :: a -> String
data T = T deriving Show
instance B T => A T where fa = show
instance A T => B T where fb = show
g :: A a => a -> String
g = show
main = putStrLn (g T ++ fb T)
