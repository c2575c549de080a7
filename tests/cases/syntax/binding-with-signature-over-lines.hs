{-# LANGUAGE ScopedTypeVariables #-}
x :: Int
  = 5
y :: Int | False = 1
         | True = 2
(a, b) :: (Int, Int) | True = (1, 2)
main = print (x, y, a, b)
