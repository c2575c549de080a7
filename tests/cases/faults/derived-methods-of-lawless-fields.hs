{-# LANGUAGE DeriveFoldable, DeriveTraversable, MagicHash #-}
-- Derived methods ask of their fields just what GHC's do.
import Text.Read (readMaybe)

data One = One Double deriving (Eq, Ord)
newtype New = New Double deriving (Eq, Ord)
data Two = Two Double Double | None deriving (Eq, Ord)
data Seven = Seven Double | S1 | S2 | S3 | S4 | S5 | S6 deriving (Eq, Ord)
data Odd = Odd
instance Eq Odd where { _ == _ = True; _ /= _ = True }
newtype Wrapped = Wrapped Odd deriving Eq
data Snoc a = Snoc (Snoc a) a | Nested [[a]] (Int, Maybe a) | Pairs [(Int, a)] | Nil deriving Foldable
data Hash = Hash# { a# :: Int, b# :: Int } | Int `In#` Int | Bare# deriving (Show, Read)

relations :: Ord a => a -> a -> IO ()
relations a b = print ([a < b, a <= b, a > b, a >= b, max a b == a, min a b == a], compare a b)

main :: IO ()
main = do
  let nan = 0 / 0
  relations (One nan) (One 1)
  relations (New nan) (New 1) >> relations (New 1) (New nan)
  relations (Two 1 nan) (Two 1 1) >> relations (Two nan 1) (Two 1 1) >> relations None (Two 1 1) >> relations None None
  relations (Seven nan) (Seven 1)
  print (Wrapped Odd /= Wrapped Odd)
  print (map null [Snoc undefined 'a', Nested [[], []] (1, Nothing), Nested [[], "a"] undefined, Pairs [undefined], Nil])
  print (map (readMaybe . show) [Hash# 1 2, 1 `In#` 2, Bare#] :: [Maybe Hash])
