-- A closure keeps the part of a pair that it needs, and lets the rest go.
{-# NOINLINE adder #-}
adder :: (Int, [Int]) -> Int -> Int
adder (n, _) = \x -> x + n

{-# NOINLINE numbers #-}
numbers :: Int -> (Int, [Int])
numbers n = (n, [1 .. n])

{-# NOINLINE run #-}
run :: (Int, [Int]) -> IO ()
run pair = case pair of
  (_, list) -> do
    let add = adder pair
    print (add 1)
    print (length list)
    print (add 2)

main :: IO ()
main = run (numbers 3000000)
