-- Direct calls, returns and arithmetic, without allocation.
fibonacci :: Int -> Int
fibonacci n = if n < 2 then n else fibonacci (n - 1) + fibonacci (n - 2)

main :: IO ()
main = print (fibonacci 25)
