{-# LANGUAGE BangPatterns, TupleSections #-}
import Data.Array

data Tree = Leaf Int | Tree :+: Tree | Tree `Beside` Tree deriving Show
infixl 6 :+:
infixr 7 `Beside`

class Combine a where
  infixr 4 <+>
  (<+>) :: a -> a -> a

instance Combine Int where
  a <+> b = a - b

(f `on` g) a b = g a `f` g b

[] +++ ys = ys
(x : xs) +++ ys = x : (xs +++ ys)

strictSum :: Int -> [Int] -> Int
strictSum !total [] = total
strictSum !total whole@(~(n : _)) = strictSum (total + n) (drop 1 whole)

sign :: Int -> String
sign (-1) = "minus one"
sign _ = "other"

main :: IO ()
main = do
  print (- 2 ^ 2, - 7 `mod` 3, 1 == - 1, 10 <+> 4 <+> (3 :: Int))
  print (Leaf 1 :+: Leaf 2 `Beside` Leaf 3 :+: Leaf 4)
  let infixr 5 -
      a - b = a + negate b
  print (10 - 4 - 3, -5)
  let (+) = (*) in print (2 + 3 * 4)
  print (map (2 * 3 +) [1], map (`div` 2 ^ 2) [9], map (: [] ++ []) "a", map (,1,) "b" <*> [()])
  let table = listArray (0, 2) "abc" :: Array Int Char
  print (table!1, table ! 2, (table !) 0, (! 1) table)
  print (((==) `on` abs) 1 (-1), "a" +++ "b", strictSum 0 [1, 2, 3], sign (-1))
