-- Inference: mutual and polymorphic recursion, local overloading, pattern bindings and record update.
module Main where

data Nested a = Flat a | Nest (Nested [a]) deriving (Show, Eq, Ord)

depth :: Nested a -> Int
depth (Flat _) = 0
depth (Nest inner) = 1 + depth inner

data Rose f a = Rose a (f (Rose f a))
data Even a b = Stop | Even a (Odd b a) deriving (Show, Eq)
data Odd b a = Odd b (Even a b) deriving (Show, Eq)
newtype Tagged t a = Tagged a deriving (Show, Eq)

isEven 0 = True
isEven n = isOdd (n - 1)
isOdd 0 = False
isOdd n = isEven (n - 1)

fibonacci :: Num a => [a]
fibonacci = 0 : 1 : zipWith (+) fibonacci (tail fibonacci)

(smallest, largest) | null sample = (0, 0) | otherwise = (minimum sample, maximum sample)
sample = [3, 1, 4]

nothing :: Maybe a
(nothing, none) = (Nothing, [])

data Box a b = Box {label :: String, content :: a, extra :: b} | Bag {content :: a} deriving Show

average xs = total / count
  where
    total = go 0 xs
    count = go 0 (map (const 1) xs)
    go acc [] = acc
    go acc (y : ys) = go (acc + y) ys

both x = (scale x, scale (2.5 :: Double), describe 0, describe 'a')
  where
    scale n = n * 2 + 1
    describe y = show y ++ show x

classify 0 = "zero"
classify (-1) = "minus one"
classify 0.5 = "half"
classify _ = "other"

main :: IO ()
main = do
  print (depth (Nest (Nest (Flat [[1]]))), Nest (Flat "a") < Nest (Nest (Flat ["b"])))
  print (Even 'a' (Odd True Stop), (Tagged 1 :: Tagged (Int -> Int) Int) == Tagged 1)
  print (isEven (10 :: Int), isOdd 7.0, fibonacci !! 20)
  print (smallest, largest + length sample, nothing == Just 'a', none ++ "x", none ++ [True])
  let box = Box {label = "b", content = 1, extra = ()}
  print (box {content = "one", extra = 'e'}, (Bag 'x' :: Box Char ()) {content = False} :: Box Bool ())
  print (average [1, 2, 6], both (3 :: Int))
  print (map classify [0, -1, 0.5, 2 :: Double], map classify [0.5, -0 :: Rational])
  print (1e3 :: Rational, 0.1 :: Float, -0.0 :: Double, 18446744073709551617 :: Int, -2 ^ 2)
