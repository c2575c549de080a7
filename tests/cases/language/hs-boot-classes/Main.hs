-- Boot files with a class, a newtype behind an abstract type, instances with contexts, and a module that only they reach.
import Shape
import {-# SOURCE #-} Remote

main :: IO ()
main = do
  print (Group [Leaf 'a', Group []])
  putStrLn (outline (Leaf True))
  print (distant 3, ping 5)
