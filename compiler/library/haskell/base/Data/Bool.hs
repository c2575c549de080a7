-- | Truth values.
module Data.Bool (Bool (..), (&&), (||), not, otherwise, bool) where

-- | The first argument for 'False', the second for 'True'.
bool :: a -> a -> Bool -> a
bool no yes condition = if condition then yes else no
