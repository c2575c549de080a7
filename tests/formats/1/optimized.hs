-- Loops, thunks, selections, partial applications, constants, exceptions and the fault handler.
import Control.Exception

data Shape = Circle Double | Square Integer | Dot

size :: Shape -> String
size (Circle r) = show (r * 2.5)
size (Square n) = show (n ^ 30 + 123456789012345678901234567890)
size Dot = "λ"

collatz :: Int -> Int -> Int
collatz 1 steps = steps
collatz n steps = collatz (if even n then n `div` 2 else 3 * n + 1) (steps + 1)

main :: IO ()
main = do
  mapM_ (putStrLn . size) [Circle 1.5, Square 7, Dot]
  let (small, large) = span (< 20) (map (`collatz` 0) [1 .. 12])
      wheel = 'a' : 'b' : wheel
  print (small, large, take 5 wheel)
  result <- try (evaluate (1 `div` length large))
  print (result :: Either ArithException Int)
