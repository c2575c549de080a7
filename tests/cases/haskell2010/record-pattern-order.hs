-- The fields of a record pattern are matched in the order in which they are written.
data Point = Point { x :: Int, y :: Int, z :: Maybe Int }

classify :: Point -> String
classify Point { y = 1, x = 2 } = "y then x"
classify Point { z = Just n, y = m, x = 0 } = show (n, m)
classify _ = "other"

main :: IO ()
main = do
  mapM_ (putStrLn . classify) [Point undefined 0 Nothing, Point 2 1 undefined, Point 0 5 (Just 6)]
  let Point { z = Just c, x = a } = Point 1 2 (Just 3)
  print (a, c)
