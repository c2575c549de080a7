-- PatternSynonyms: simple, explicit, overloaded, record and existential synonyms.
{-# LANGUAGE PatternSynonyms, ViewPatterns, GADTs, ScopedTypeVariables #-}
module Main where

pattern Pair :: a -> b -> [(a, b)]
pattern Pair x y = [(x, y)]

pattern Zero :: (Eq a, Num a) => a
pattern Zero = 0

pattern Head x <- x : _

pattern Succ :: Integral a => a -> a
pattern Succ n <- (predecessor -> Just n)
  where Succ n = n + 1

predecessor :: Integral a => a -> Maybe a
predecessor n = if n > 0 then Just (n - 1) else Nothing

infixl 5 :|>
pattern xs :|> x <- (unsnoc -> Just (xs, x))
  where xs :|> x = xs ++ [x]

unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc xs = Just (init xs, last xs)

pattern Point :: Int -> Int -> (Int, Int)
pattern Point {across, down} = (across, down)

data Some where Some :: Show a => Int -> a -> Some

pattern First :: () => Show a => a -> Some
pattern First x = Some 1 x

newtype Fix f = Fix (f (Fix f))
data Node r = LitNode Int | AddNode r r

pattern Lit n = Fix (LitNode n)
pattern Add a b = Fix (AddNode a b)

evaluate :: Fix Node -> Int
evaluate (Lit n) = n
evaluate (Add a b) = evaluate a + evaluate b

factorial :: Integer -> Integer
factorial Zero = 1
factorial m@(Succ n) = m * factorial n

main :: IO ()
main = do
  print [x + length y | Pair x y <- [Pair 1 "ab", [], Pair 2 "c"]]
  print (factorial (Succ 9), Zero :: Double)
  print [x | Head x <- ["", "abc"]]
  case "hello" :|> '!' of rest :|> a :|> b -> print (rest, a, b)
  print (across (3, 4), Point {down = 1, across = 2})
  mapM_ (\s -> putStrLn (case s of First x -> show x; _ -> "other")) [First 'q', Some 2 (), First [True]]
  print (evaluate (Add (Lit 1) (Add (Lit 2) (Lit 3))))
