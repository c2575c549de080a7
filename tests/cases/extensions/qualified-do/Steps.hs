-- | There is no `fail` here, so no pattern may need one.
module Steps where

(>>=) :: [a] -> (a -> [b]) -> [b]
xs >>= f = concatMap f (reverse xs)

(>>) :: String -> [b] -> [b]
_ >> ys = ys ++ ys
