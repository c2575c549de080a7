{-# LANGUAGE DeriveTraversable #-}
-- Derived traversals take time in the size of a structure, however deep it is.
data Chain a = End | Link a (Chain a) deriving (Functor, Foldable, Traversable)

main :: IO ()
main = do
  let chain = foldr Link End [1 .. 1000000 :: Int]
  print (sum (fmap (+ 1) chain), foldr max 0 chain, length <$> traverse Just chain)
