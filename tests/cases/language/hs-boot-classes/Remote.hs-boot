module Remote where

distant :: Int -> Int
