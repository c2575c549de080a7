newtype P a = P a
instance Show a => Show (P a) where
  show (P x) = t "a" ++ show x where
    t :: [a] -> [a]
    t s = s ++ s
main = print (P 1)
