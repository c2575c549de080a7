module Shape where

data Shape a
