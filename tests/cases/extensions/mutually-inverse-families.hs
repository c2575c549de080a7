{-# LANGUAGE GADTs, TypeFamilies #-}
-- Given equalities that lead into each other: each of two protocols is the mirror of the other.
data Ask rest
data Tell rest
data Done

type family Mirror p where
  Mirror Done = Done
  Mirror (Ask rest) = Tell (Mirror rest)
  Mirror (Tell rest) = Ask (Mirror rest)

data Party p where
  Hear :: (Int -> Party rest) -> Party (Ask rest)
  Say :: Int -> Party rest -> Party (Tell rest)
  Leave :: Party Done

talk :: (Mirror p ~ q, Mirror q ~ p) => Party p -> Party q -> [Int]
talk Leave Leave = []
talk (Hear next) (Say n rest) = n : talk (next n) rest
talk (Say n rest) (Hear next) = n : talk rest (next n)

main :: IO ()
main = print (talk (Say 1 (Hear (const Leave))) (Hear (\n -> Say (n + 1) Leave)))
