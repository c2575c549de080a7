{-# LANGUAGE PartialTypeSignatures #-}
-- The wildcards of a signature are generalized, and `_ =>` stands for whatever context is needed.
main :: IO ()
main = print (same 'c', same True, shown 1.5, shown (), twice 'x')

same :: _ -> _
same x = x

shown :: _ => a -> String
shown x = show x

twice :: a -> _
twice x = [x, x]
