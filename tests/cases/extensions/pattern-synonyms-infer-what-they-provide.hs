{-# LANGUAGE GADTs, PatternSynonyms, ViewPatterns #-}
-- A pattern synonym needs no signature to hide or refine a type.
data T a where { MkT :: (Show b) => a -> b -> T a; I :: Int -> T Int }
pattern P x <- MkT _ x
pattern Q n = I n
f :: T a -> String
f (P x) = show x
f (Q n) = show n
g :: T a -> a
g (Q n) = n
main = putStrLn (f (MkT 1 'c') ++ f (Q 2)) >> print (g (Q 1))
