{-# LANGUAGE OverloadedStrings #-}
-- An overloaded string defaults to String under every standard class.
import Data.String
import Text.Printf
x = "top"
main = do
  print x; print ("a" < "b", "a" <> "b", [ "x", "y" ]); print (compare "a" mempty)
  case "k" of { "k" -> putStrLn "yes"; _ -> return () }
  print (lookup "a" [("a", 1)], 2 ^ 3, fromIntegral 1 / 2)
  print (take 2 "abc", words "a b", reverse "ab")
