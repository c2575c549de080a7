{-# LANGUAGE DuplicateRecordFields, ScopedTypeVariables #-}
-- The expected type, or one written on the record, tells which field is meant.
data A = A {x :: Int, y :: Bool} deriving Show
data B a = B {x :: a, y :: Bool} | B2 {z :: Int} deriving Show
type T = B Char
f :: A -> Int
f = x
g :: (A -> Int) -> Int
g s = s (A 1 True)
h :: T -> B Int
h b = b {x = 1, y = False}
k :: A -> A
k a = if y (a :: A) then a {x = 0} else let n = 3 in a {x = n}
main = do
  print (f (A 1 True), g x, (x :: T -> Char) (B 'c' True), h (B 'a' True), k (A 1 False))
  print ((A 1 True) {x = 2} :: A, x ((B 'c' True) :: T), map (y :: A -> Bool) [A 1 True], k ((A 1 True) {y = False}))
