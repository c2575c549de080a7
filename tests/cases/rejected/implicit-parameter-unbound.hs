{-# LANGUAGE ImplicitParams #-}

pad :: (?width :: Int) => String -> String
pad = take ?width . (++ repeat ' ')

main :: IO ()
main = putStrLn (pad "a")
