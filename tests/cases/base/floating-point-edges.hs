-- Showing, reading, rounding and converting floating-point numbers at their edges.
import Data.Ratio
import GHC.Float
import Numeric

doubles :: [Double]
doubles =
  [ 0, -0.0, 0.1, 0.05, 0.5, 1.5, 2.5, -3.5, 0.995, 9.995, 999999.95, 9999999, 1e7, 1e21, 1e22, 1e23, 5e-324
  , 2.2250738585072014e-308, 1.7976931348623157e308, 9007199254740992, 9007199254740994, 2 ^ 70, 1 / 0, 0 / 0
  ]

-- Bit patterns from a linear congruential generator.
patterns :: [Word]
patterns = take 300 (iterate (\n -> n * 6364136223846793005 + 1442695040888963407) 1)

digest :: String -> Int
digest = foldl (\total c -> total * 31 + fromEnum c) 0

main :: IO ()
main = do
  print doubles
  print (map realToFrac (take 1 doubles ++ take 19 (drop 2 doubles)) :: [Float])
  mapM_ (\x -> putStrLn (unwords [format places x "" | format <- [showEFloat, showGFloat], places <- [Nothing, Just 0, Just 2]])) doubles
  mapM_ (\x -> putStrLn (unwords [showFFloat places x "" | places <- [Nothing, Just (-1), Just 0, Just 1, Just 2]])) (take 16 doubles)
  putStrLn (unwords [showHFloat x "" | x <- [1, -0.1, 212.21, 0 :: Double]])
  print [(truncate x, round x, floor x, ceiling x) :: (Int, Int, Int, Integer) | x <- take 13 doubles]
  print (map decodeFloat (take 22 doubles))
  print (map decodeFloat [1, 1e-45, 3.4e38, -0.3 :: Float])
  print [floatToDigits base x | base <- [2, 3, 16], x <- [0.75, 1024, 1e-3 :: Float]]
  print [fromInteger (product [1 .. n]) :: Double | n <- [18 .. 32]]
  print [fromRational r :: Double | r <- [1 % 3, 10 ^ 400 % 3, 1 % 10 ^ 400, 1 % 2 ^ 1074, (2 ^ 53 + 1) % 1, (2 ^ 54 + 3) % 2]]
  print [fromRational r :: Float | r <- [1 % 3, 16777217 % 1, 1 % 10 ^ 45, 16777217000000001 % 1000000000]]
  print [atan2 y x | y <- [1, 0, -0.0, -1], x <- [1, 0, -0.0, -1 :: Double]]
  print ([0.1, 0.2 .. 1] :: [Double], [1 .. 3.5] :: [Float], [1, 1 % 2 .. 0] :: [Rational])
  print [approxRational x e | x <- [pi, -0.3, 2, 0.001 :: Double], e <- [1, 0.01, 1e-6]]
  print (map read ["1e400", "1e-400", "-Infinity", "0x10", " ( 2.5e+1 ) ", "1e9999999999"] :: [Double])
  let randomDoubles = filter (not . isNaN) (map (castWord64ToDouble . fromIntegral) patterns)
      randomFloats = filter (not . isNaN) (map (castWord32ToFloat . fromIntegral) patterns)
  print (digest (show randomDoubles), digest (show randomFloats))
  print (read (show randomDoubles) == randomDoubles, read (show randomFloats) == randomFloats)
