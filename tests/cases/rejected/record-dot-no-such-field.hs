{-# LANGUAGE OverloadedRecordDot #-}

data Point = Point { x :: Int, y :: Int }

main :: IO ()
main = print (Point 1 2).z
