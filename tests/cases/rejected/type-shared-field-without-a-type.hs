{-# LANGUAGE DuplicateRecordFields #-}
data Cat = Cat {name :: String}
data Ship = Ship {name :: String}

greet x = "Hello, " ++ name x
rename x = x {name = "Tom"}

main :: IO ()
main = pure ()
