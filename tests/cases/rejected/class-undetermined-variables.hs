{-# LANGUAGE TypeFamilies #-}
-- No use of these could determine every type variable.
class Container c e where
  empty :: c
  insert :: e -> c -> c

type family Element c

class Sized c where
  weight :: Element c -> Int

main :: IO ()
main = return ()
