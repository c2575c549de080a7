{-# LANGUAGE DuplicateRecordFields, NamedFieldPuns, RecordWildCards #-}
data Person = Person { name :: String, age :: Int } deriving (Show, Read)
data Pet = Dog { name :: String, tricks :: Int } | Fish { name :: String } deriving (Show, Read)

adopt :: Person -> Pet
adopt Person {..} = Dog {tricks = age, ..}

call :: Pet -> String
call Dog {name} = name
call Fish {name = ignored} = "blub, " ++ ignored

main :: IO ()
main = do
  let person = Person {name = "Ada", age = 36}
  print (person {name = "Grace", age = 85}, (adopt person) {name = "Rex", tricks = 2})
  mapM_ (putStrLn . call) [adopt person, read "Fish {name = \"Nemo\"}"]
