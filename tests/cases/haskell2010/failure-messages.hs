-- A failed match says which part of the source failed.
import Control.Exception

data Shape = Circle { radius :: Int } | Box { width :: Int, height :: Int }

class Sized a where size :: a -> Int
instance Sized Shape

small :: Int -> Int
small 1 = 1
small 2 = two
  where two = 2

-- The name of the file depends on where GHC is run.
attempt :: IO Int -> IO ()
attempt action = (action >>= evaluate >>= print) `catch` \e -> print (place (show (e :: SomeException)))
  where place = dropWhile (/= ':')

main :: IO ()
main = do
  attempt (return (small 3))
  attempt (return (case small 1 of 2 -> 0))
  attempt (return ((\(Just n) -> n) Nothing))
  attempt (return (let Just n = Nothing in n))
  attempt (return (width (Circle 1) { width = 2 }))
  attempt (return (height (Box { width = 2 })))
  attempt (return (size (Circle 1)))
  attempt (do { Just n <- return Nothing; return n })
