-- Independent slips, each of which gets one message with its likely cause.
data Person = Person { age :: Int }

add :: Int -> Int -> Int
add (x, y) = x + y

double :: int -> int
double x = x + x

next :: Int -> Int
next x y = x + 1

same :: Int -> Int
same x = return x

older :: Person -> Int
older p = p.age

main :: IO ()
main = do
  putStrLn "sum: " ++ show 3
  print (abs -1)
  print (add (1, 2))
  map print [True]
  putStrLn 'a'
  mapM print "ab"
