-- | Pairs of evaluated values.
module Utils.Containers.Internal.StrictPair (StrictPair (..), toPair) where

infixr 1 :*:

data StrictPair a b = !a :*: !b

toPair :: StrictPair a b -> (a, b)
toPair (first :*: second) = (first, second)
