main = do putStrLn "a\
   \b"; putStrLn "c"
          putStrLn "d" {- x
-} ; putStrLn "e"
