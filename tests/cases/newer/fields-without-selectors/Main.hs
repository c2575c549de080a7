{-# LANGUAGE RecordWildCards #-}
-- The output follows the manual of GHC 9.2; GHC 9.0.2 lacks NoFieldSelectors.
import Person

age :: Int
age = 41

main :: IO ()
main = do
  let ada = Person {name = "Ada", age = 36}
  print ada {age = age}
  putStrLn (name ada)
  print (case ada of Person {..} -> (name, age))
