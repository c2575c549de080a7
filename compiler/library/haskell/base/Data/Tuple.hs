-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap) where

-- | Exchanges the components.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
