module Remote where

import Shape

distant :: Int -> Int
distant = (* 100) . ping
