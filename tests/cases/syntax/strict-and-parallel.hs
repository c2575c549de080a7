{-# LANGUAGE Strict, ParallelListComp, NegativeLiterals #-}
import Control.Exception

data Box = Box Int ~Int

attempt :: Int -> IO ()
attempt ~value = handle (\(ErrorCall message) -> putStrLn message) (print value)

first :: Int -> Int -> Int
first a _ = a

main :: IO ()
main = do
  attempt (first 1 (error "argument"))
  attempt (let unused = error "binding" :: Int in 2)
  attempt (let ~unused = error "lazy binding" :: Int in 3)
  attempt (case Box (error "field") 0 of Box _ _ -> 4)
  attempt (case Box 5 (error "lazy field") of Box n ~_ -> n)
  print [(a, b, c) | a <- [1 ..], even a | b <- "xyz" | let c = abs -1, _ <- [(), ()]]
