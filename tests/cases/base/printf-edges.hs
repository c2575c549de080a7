-- Flags, widths, precisions and failures of printf.
import Control.Exception
import Data.Int
import Data.Word
import Text.Printf

attempt :: String -> IO ()
attempt text = try (evaluate (length text)) >>= either (\(ErrorCall message) -> putStrLn message) (const (print text))

main :: IO ()
main = do
  let flags = ["", "-", "+", " ", "0", "#", "+0", "-0", "#0"]
  sequence_
    [ attempt (concat [printf ('%' : flag ++ size ++ [letter, '|']) n | flag <- flags, n <- [0, 42, -42 :: Int16]])
    | letter <- "duxXob", size <- ["", "7", "7.3", ".0"] ]
  sequence_
    [ attempt (concat [printf ('%' : flag ++ size ++ [letter, '|']) x | flag <- take 6 flags, x <- [0, -2.5, 0.04, 1e8, 1 / 0 :: Double]])
    | letter <- "feEgv", size <- ["", "9.2", ".0"] ]
  attempt (printf "%5s|%-5s|%.2s|%05s|%c|%3c|%v|%d" "ab" "ab" "abc" "ab" 'x' 'y' "z" 'a')
  attempt (printf "%*d|%*d|%.*f|%hhx|%lx|%u%%" (4 :: Int) (1 :: Int) (-4 :: Int) (2 :: Int) (1 :: Int) (0.25 :: Float) (-1 :: Int) (-1 :: Int) (maxBound :: Word64))
  mapM_ attempt [printf "%d" "a", printf "%d", printf "a" 'a', printf "%z" 'a', printf "%" 'a', printf "%x" (-1 :: Integer), printf "%.1c" 'a']
