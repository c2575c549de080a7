-- | Pairs.
module Data.Tuple (fst, snd, curry, uncurry, swap, Solo (..), getSolo) where

import GHC.Tuple

-- | Exchanges the components.
swap :: (a, b) -> (b, a)
swap (x, y) = (y, x)
