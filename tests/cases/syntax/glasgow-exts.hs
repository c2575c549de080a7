{-# OPTIONS -fglasgow-exts #-}
class C a b | a -> b where c :: a -> b
main = print [(x,y) | x <- [1] | y <- [2]]
