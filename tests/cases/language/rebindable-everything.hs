-- RebindableSyntax reaches literals, patterns, lists, comprehensions, rec and arrow notation.
{-# LANGUAGE RebindableSyntax, OverloadedStrings, OverloadedLists, RecursiveDo, Arrows #-}
{-# LANGUAGE MonadComprehensions, ParallelListComp, MultiWayIf #-}
import Control.Monad.Fix (mfix)
import Control.Arrow
import Data.Ratio
import Prelude hiding (fromRational, negate)
import qualified Prelude as P

fromString :: String -> String
fromString = id

fromListN :: Int -> [a] -> [a]
fromListN _ = reverse

fromList :: [a] -> [a]
fromList = take 2

toList :: Maybe a -> [a]
toList = maybe mempty pure

negate :: Integer -> Integer
negate n = n * 100

fromRational :: Rational -> (Integer, Integer)
fromRational r = (numerator r, denominator r)

ifThenElse :: Int -> a -> a -> a
ifThenElse 0 _ no = no
ifThenElse _ yes _ = yes

name :: Integer -> String
name (-1) = "minus one, rebound"
name 7 = "seven"
name _ = "other"

loosely :: Integer -> String
loosely n = case n of { 10 -> "about ten"; _ -> "far" } where a == b = abs (a - b) < 3

size :: Maybe a -> String
size [] = "none"
size [_] = "one"

joined :: String
joined = do
  let (>>) = (++)
  "left "
  let a >> b = b ++ a
  "second"
  "first "

failing :: String
failing = do { Just x <- Nothing; x } where { (>>=) = flip ($); fail = take 35 }

counted :: Maybe (Integer, Char)
counted = [(x, y) | x <- Just 1, x > 5 | y <- Just 'y']
  where { guard _ = Just (); mzip a b = (,) <$> a <*> b }

piped :: Integer -> Integer
piped = proc x -> do { y <- (+ 1) -< x; (* 2) -< x + y }

main :: IO ()
main = do
  print (-5, 0.75, if 2 then 'y' else 'n', if | False -> 'a' | otherwise -> 'b')
  print (name 100, name 7, name 8, loosely 12, loosely 20)
  print ([1, 2, 3 :: Int], ['a' ..], size Nothing, size (Just ()))
  putStrLn joined
  putStrLn failing
  rec xs <- return (1 : map (* 2) xs)
  print (take 4 xs :: [Int])
  print (let fromInteger n = P.fromInteger n + P.length ("ab" :: String) in 40)
  print (piped 3, counted)
