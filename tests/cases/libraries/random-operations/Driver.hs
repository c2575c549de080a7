-- | Runs a pseudo-random sequence of operations, each on earlier results.
module Driver (Operation, answer, exercise, spread) where

import Data.List (foldl')

-- | A name, with a new subject or with the answer to a query.
type Operation subject = (String, Either subject String)

answer :: Show a => a -> Either subject String
answer = Right . show

-- | For each operation, its name and a digest of all that it gave.
exercise
  :: subject -> (subject -> [Int]) -> (Int -> Int -> subject -> subject)
  -> (Int -> Int -> subject -> subject -> [Operation subject]) -> [String]
exercise start contents replenish operations =
  [name ++ " " ++ show (digest [result | (n, result) <- results, n == number]) | (number, name) <- zip [0 ..] names]
  where
    names = map fst (operations 0 0 start start)
    results = take 2000 (run randoms start start)
    run (pick : i : j : rest) current other = result `seq` (number, result) : run rest next kept
      where
        number = pick `mod` length names
        kept = if j `mod` 7 == 0 then current else other
        (next, result) = case snd (operations i j current other !! number) of
          Left changed -> (replenish i j changed, digest (contents changed))
          Right text -> (current, digest (map fromEnum text))
    run _ _ _ = []

randoms :: [Int]
randoms = map (`div` 2048) (iterate (\x -> (x * 1103515245 + 12345) `mod` 2147483648) 2024)

digest :: [Int] -> Int
digest = foldl' (\total x -> (total * 31 + x `mod` 1000003) `mod` 1000000007) 1

-- | Turns a random number into a key that is usually small, but may be of any size and sign.
spread :: Int -> Int
spread n = case n `mod` 23 of
  0 -> minBound + n `mod` 3
  1 -> maxBound - n `mod` 3
  2 -> (n - 500000) * 2 ^ (n `mod` 43)
  _ -> n `mod` 300 - 150
