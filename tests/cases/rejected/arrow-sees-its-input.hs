-- The variables of a proc are not in scope to the left of -<.
{-# LANGUAGE Arrows #-}
import Control.Arrow

applied :: (Int -> Int, Int) -> Int
applied = proc (function, x) -> function -< x

main :: IO ()
main = print (applied (succ, 1))
