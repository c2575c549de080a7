import A hiding (T())
import Prelude hiding (Maybe(), Left, Eq((==)), fmap, Ordering(LT))
data T = U
data Maybe = M
data E = Left | LT
a == b = 1
main = print (case T of T -> 1, Just 1, 1 == 2, 1 /= 2, GT)
