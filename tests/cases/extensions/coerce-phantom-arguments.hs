-- coerce may change a phantom argument to any type.
import Data.Coerce
newtype A = A Int deriving Show
data P a = P Int deriving Show
data Q a b = Q (P a) [b] | R (Q a b) deriving Show
main = do
  print (coerce (P 1 :: P Int) :: P Bool)
  print (coerce (Q (P 1) [1] :: Q Char Int) :: Q () A)
