-- A caught `error`, `undefined` or `assert` says where it was called.
import Control.Exception

failing :: [Int]
failing =
  [ error "applied"
  , error $ "after " ++ "a dollar"
  , either (error) id (Left "passed")
  , undefined
  , assert False 1
  , errorWithoutStackTrace "nowhere"
  , head []
  ]

main :: IO ()
main = do
  mapM_ (\value -> print value `catch` \failure -> print (failure :: SomeException)) failing
  print (head failing) `catch` \(ErrorCall message) -> putStrLn message
