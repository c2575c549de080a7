module Style where

import Shape

infixr 5 <+>

data Colour = Red | Blue deriving Show
newtype Styled a = Styled (Colour, Shape a) deriving Show

class Named a where name :: a -> String
instance Named Colour where name = show

(<+>) :: String -> String -> String
a <+> b = "(" ++ a ++ " " ++ b ++ ")"

paint :: Colour -> Shape a -> Styled a
paint = curry Styled

render :: Show a => Styled a -> String
render = show . Painted

pong :: Int -> Int
pong n = 2 * ping n
