-- The least that a program can do, so that only start-up is measured.
main :: IO ()
main = putStrLn "hello"
