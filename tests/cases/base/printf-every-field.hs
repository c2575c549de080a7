{-# LANGUAGE ExistentialQuantification #-}
-- Every flag, width, precision, modifier and letter, on every type of argument. A line is the digest of one form.
import Control.Exception
import Control.Monad
import Data.Int
import Data.List (foldl')
import Data.Word
import Numeric.Natural
import Text.Printf

data Argument = forall a. PrintfArg a => A a

arguments :: [Argument]
arguments =
  [ A (0 :: Int), A (-42 :: Int), A (minBound :: Int), A (-128 :: Int8), A (7 :: Word), A (200 :: Word8)
  , A (-300 :: Integer), A (65 :: Natural), A 'x', A "hello", A (99.95 :: Float)
  ] ++ map A [0, -0, -1.25, 1e7, 0.05, 0 / 0, -1 / 0 :: Double]

outcome :: String -> IO String
outcome text = (text <$ evaluate (length text)) `catch` \(ErrorCall message) -> pure message

digest :: String -> [String] -> IO ()
digest label texts = do
  outcomes <- mapM outcome texts
  printf "%-6s %d\n" label (foldl' (\h c -> (h * 31 + fromEnum c) `mod` 1000003) 0 (unlines outcomes))

main :: IO ()
main = do
  let letters = "diuoxXbcvfeEgGFsB"
  forM_ ["", "-", "+", " ", "0", "#", "0-", " +", "#0", "+0"] $ \flags -> digest ('%' : flags)
    [printf ('%' : flags ++ size ++ [c]) x | size <- ["", "8", ".", "8.1", ".5"], c <- letters, A x <- arguments]
  forM_ ["h", "hh", "l", "ll", "L", "z"] $ \modifier -> digest ('%' : modifier)
    [printf ('%' : modifier ++ [c]) x | c <- letters, A x <- arguments]
  forM_ ["%*", "%-*", "%0*", "%.*", "%08.*"] $ \form -> digest form
    [printf (form ++ [c]) n x | n <- [-7, 0, 3 :: Int], c <- letters, A x <- arguments]
  forM_ ["", "%", "%5", "%5%", "%d%", "%d%d", "%*d", "%hh", "%1$d", "%..d", "%d%%"] $ \form ->
    mapM outcome [printf form, printf form (1 :: Int), printf form "s"] >>= print
