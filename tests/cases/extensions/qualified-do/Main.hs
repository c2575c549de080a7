{-# LANGUAGE QualifiedDo #-}
import qualified Steps
import qualified Prelude as P
import Prelude

main :: IO ()
main = P.do
  print $ Steps.do
    (x, ~(Just _)) <- [(1, Nothing), (2, Nothing)]
    y <- [10]
    let z = x + y
    "ignored"
    [z :: Int]
  print $ P.do { Just x <- [Just 'a', Nothing]; [x] }
