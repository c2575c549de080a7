-- The variables of a partial signature can be given with @, and a wildcard may have a name.
{-# LANGUAGE NamedWildCards, PartialTypeSignatures, ScopedTypeVariables, TypeApplications #-}
{-# OPTIONS_GHC -Wno-partial-type-signatures #-}

pair :: forall b a. (Show a, Show b) => a -> b -> _
pair a b = show (a, b)

same :: _t -> _t
same = not

main :: IO ()
main = putStrLn (pair @Double @Int 1 2) >> print (same True)
