{-# LANGUAGE PatternSynonyms #-}
module Stack (Stack (Empty, items), pattern One, Sized (size)) where

data Stack a = Stack {items :: [a]}

pattern Empty :: Stack a
pattern Empty = Stack []

pattern One :: a -> Stack a
pattern One x = Stack [x]

class Sized a where
  size, internal :: a -> Int
