{-# LANGUAGE NoFieldSelectors #-}
module Person (Person (Person), name, age) where

data Person = Person {name :: String, age :: Int} deriving (Show)

name :: Person -> String
name Person {name = text} = "Dr " ++ text
