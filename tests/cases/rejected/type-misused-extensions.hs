{-# LANGUAGE FunctionalDependencies, PatternSynonyms #-}
-- Independent misuses of extensions, which one run reports.
class Convert a b | a -> b
instance Convert Int [b]

data Hidden = forall a. Show a => Hidden a

lazily :: Hidden -> Int
lazily ~(Hidden _) = 1

next :: _ -> Int
next n = n + 1

twice x = (x, x)
pair = twice @Int 1

pattern Loop x <- Just (Loop x)

main :: IO ()
main = return ()
