-- A bang on a pattern binding makes the whole match happen before the body.
import Control.Exception

attempt :: Int -> IO ()
attempt n = (evaluate n >>= print) `catch` \(_ :: SomeException) -> putStrLn "failed"

main :: IO ()
main = do
  attempt (let !(Just _) = Nothing in 1)
  attempt (let !(!_, _) = (undefined, ()) in 2)
  attempt (let !(_, _) = (undefined, ()) in 3)
  attempt (let (!_, _) = (undefined, ()) in 4)
  attempt (let !(!a, b : _) = (2, [3]) in a + b)
  attempt (let !0 = 1 in 6)
