{-# LANGUAGE QuantifiedConstraints, RankNTypes #-}

describe :: (forall b. Show b => Show (f b)) => f a -> String
describe container =
  "holding "
    ++
      show container

main :: IO ()
main = putStrLn (describe [()])
