-- A guard of a `case` may end in a type, as long as a comma comes before the arrow.
describe :: [String] -> String
describe fields = case fields of
  [number, unit]
    | [(value, "")] <- reads number :: [(Double, String)]
    , not (null unit) :: Bool
    , value > 0 -> show value ++ unit
  _ -> "unreadable"

main :: IO ()
main = mapM_ (putStrLn . describe . words) ["2 m", "two m", "-2 m"]
