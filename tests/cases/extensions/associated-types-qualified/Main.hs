{-# LANGUAGE TypeFamilies #-}
import qualified Container as C

-- An instance names the family as it does a method, without the qualifier.
instance C.Container [a] where
  type Element [a] = a
  insert = (:)

-- The container's type occurs in itself, but only under a family that reduces.
repeatFirst list@(first : _) = C.insert first list

twice x = C.insert x [x]

main :: IO ()
main = print (repeatFirst "ab", repeatFirst [True], twice 'c')
