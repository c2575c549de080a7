-- Every form of command in arrow notation.
{-# LANGUAGE Arrows, LambdaCase, ViewPatterns #-}
import Control.Arrow

type Search = Kleisli []

choose :: Search [a] a
choose = Kleisli id

say :: Kleisli IO String ()
say = Kleisli putStrLn

either' :: Search Int Int
either' = proc x -> (returnA -< x + 1) <+> (choose -< [x, 2 * x]) <+> do { zeroArrow -< () }

both :: Int -> (Int, String)
both = proc x -> (|(&&&) (negate -< x) (show -< x + 1)|)

untilA :: ArrowChoice a => a (e, s) Bool -> a (e, s) () -> a (e, s) ()
untilA test body = proc input -> do
  done <- test -< input
  if done then returnA -< () else body -< input

mapA :: ArrowChoice a => a (e, (x, s)) y -> a (e, ([x], s)) [y]
mapA each = proc (e, (xs, s)) -> case xs of
  [] -> returnA -< []
  x : rest -> do
    y <- each -< (e, (x, s))
    ys <- mapA each -< (e, (rest, s))
    returnA -< y : ys

scaled :: Kleisli IO (Int, [Int]) [Int]
scaled = proc (factor, xs) -> do
  (|untilA (returnA -< factor > 5) (say -< "small factor")|)
  (|mapA (\x -> do { show x >- say; returnA -< factor * x })|) xs

higher :: (Int -> Int, Int) -> Int
higher = proc (f, x) -> do
  y <- f -<< x
  x + y >>- f

-- The arrow left of -< is the outer f, and the input is the inner one.
shadowed :: (Int -> Int) -> Int -> Int
shadowed f = proc f -> f -< f + 1

stack :: Int -> String
stack = proc x -> (\a b -> (\case { Just n | n > a -> returnA -< "more"; _ -> returnA -< b }) (Just x)) 3 "less"

locals :: (Int, Int) -> Int
locals = proc (x, y) ->
  let square n = n * n
      unused v = show v
   in case x of
        0 -> returnA -< z where z = square y
        n | even n, let h = n `div` 2 -> do { (subtract 1 -> k) <- id -< h; returnA -< k + y }
          | otherwise -> (proc z -> returnA -< z + 1) -< n

knots :: Int -> [Int]
knots = proc n -> do
  rec evens <- (0 :) -< map (+ n) odds
      odds <- id -< map (+ 1) evens
      let count = 4
  x <- take 2 -< odds
  returnA -< x ++ take count evens

main :: IO ()
main = do
  print (runKleisli either' 10, both 4)
  runKleisli scaled (3, [1, 2]) >>= print
  print (higher ((* 2), 5), shadowed (* 10) 1, map stack [1, 7])
  print (map locals [(0, 4), (10, 1), (3, 0)], knots 10)
