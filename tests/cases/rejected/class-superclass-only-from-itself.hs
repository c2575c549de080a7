{-# LANGUAGE FlexibleContexts, UndecidableInstances #-}
class Named a where name :: a -> String
class Named a => Labelled a
instance Labelled [a] => Labelled [a]

main :: IO ()
main = pure ()
