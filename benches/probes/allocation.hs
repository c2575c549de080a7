-- Lists that die young, so that collections find almost nothing alive.
descending :: Int -> [Int]
{-# NOINLINE descending #-}
descending n = if n == 0 then [] else n : descending (n - 1)

main :: IO ()
main = print (sum [length (reverse (descending n)) | n <- [1 .. 600]])
