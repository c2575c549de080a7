{-# LANGUAGE GADTs #-}
data T a where
  C :: (Int -> T a)
main = case C 1 of C n -> print n
