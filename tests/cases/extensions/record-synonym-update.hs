{-# LANGUAGE OverloadedStrings, PatternSynonyms #-}
-- The fields of a pattern synonym can be updated, and a string can be a pattern for a number.
import Data.String

moved = (1, 2) { across = 'x' }

pattern Point :: a -> b -> (a, b)
pattern Point { across, up } = (across, up)

instance IsString Int where fromString = length

isThree :: Int -> Bool
isThree "abc" = True
isThree _ = False

main :: IO ()
main = print (moved, moved { up = True, across = () }, map isThree [3, 4])
