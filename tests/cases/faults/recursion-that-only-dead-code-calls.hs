-- The only call of a recursive function is in a binding that nothing uses.
countdown :: Int -> Int
countdown 0 = 0
countdown n = countdown (n - 1)

main :: IO ()
main = let unused = countdown 3 in putStrLn "done"
