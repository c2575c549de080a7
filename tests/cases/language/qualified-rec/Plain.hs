-- The identity monad, without a type of its own.
module Plain where

import Prelude (String, id)

(>>=) :: a -> (a -> b) -> b
x >>= k = k x

return, pure, join :: a -> a
return = id
pure = id
join = id

fmap, (<*>) :: (a -> b) -> a -> b
fmap = id
(<*>) = id

mfix :: (a -> a) -> a
mfix f = let x = f x in x

fail :: String -> String
fail = id
