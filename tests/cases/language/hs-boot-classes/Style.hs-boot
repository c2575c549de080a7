module Style where

import {-# SOURCE #-} Shape

infixr 5 <+>

data Colour = Red | Blue
data Styled a
instance Show a => Show (Styled a)

class Named a where name :: a -> String
instance Named Colour

(<+>) :: String -> String -> String
paint :: Colour -> Shape a -> Styled a
render :: Show b => Styled b -> [Char]
pong :: Int -> Int
