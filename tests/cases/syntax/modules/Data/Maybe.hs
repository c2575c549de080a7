-- | Has the name of a library module, which the library itself goes on using.
module Data.Maybe (mine) where

mine :: String
mine = "mine"
