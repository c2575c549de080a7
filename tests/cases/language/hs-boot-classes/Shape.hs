module Shape (Shape (..), outline, ping) where

import {-# SOURCE #-} qualified Style
import {-# SOURCE #-} Style (Colour (..), Styled, (<+>))

data Shape a = Leaf a | Group [Shape a] | Painted (Styled a) deriving Show

outline :: Show a => Shape a -> String
outline shape = Style.render (Style.paint Blue shape) <+> "and" <+> Style.name Red

ping :: Int -> Int
ping 0 = 0
ping n = 1 + Style.pong (n - 1)
