-- Implicit parameters: what is inferred, and which binding a use means.
{-# LANGUAGE ImplicitParams, RankNTypes #-}

scaled n = n * ?factor

twice f = f ?seed ++ f ?seed

depth :: (?level :: Int) => Int -> [Int]
depth 0 = []
depth n = ?level : let ?level = ?level + 1 in depth (n - 1)

-- Without a signature, a recursive call keeps the caller's parameter.
flat 0 = []
flat n = ?level : let ?level = ?level + 1 in flat (n - 1 :: Int)

guarded :: Int -> String
guarded n | let ?name = "big", n > 9 = ?name
          | otherwise = ?name
  where ?name = "small"

class Describe a where describe :: (?verbose :: Bool) => a -> String
instance Describe Int where describe n = if ?verbose then "the number " ++ show n else show n

main :: IO ()
main = do
  print (let ?factor = 3 in scaled 5, let ?factor = 0.5 in scaled 5)
  putStrLn (let ?seed = 'x' in twice (replicate 2))
  print (let ?level = 0 in depth 3, let ?level = 0 :: Int in flat 3)
  print (let ?x = 0 :: Int in let f () = ?x in let ?x = 5 :: Int in f ())
  print (let ?x = 0 :: Int in let y = ?x in let ?x = 5 :: Int in y)
  print (let ?x = 0 :: Int in let { y :: (?x :: Int) => Int; y = ?x } in let ?x = 5 in y)
  print (let ?x = 'a' in (?x, let ?x = True in ?x, ?x))
  print (map guarded [1, 10])
  print [describe (1 :: Int) | v <- [False, True], let ?verbose = v]
  print (let ?unused = undefined :: Int in 1 :: Int)
