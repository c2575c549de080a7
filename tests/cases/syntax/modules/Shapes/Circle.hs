{-# LANGUAGE PatternSynonyms #-}
module Shapes.Circle (Circle (.., Unit), area, pattern At, across, down, (|>)) where

data Circle = Circle { radius :: Double, name :: String }

pattern Unit :: Circle
pattern Unit = Circle 1 "unit"

pattern At :: Int -> Int -> (Int, Int)
pattern At {across, down} = (across, down)

infixl 1 |>
(|>) :: a -> (a -> b) -> b
value |> function = function value

area :: Circle -> Double
area circle = pi * radius circle ^ 2
