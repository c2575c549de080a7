-- A literal that is the only pattern is still a test, even before its type is known.
import Control.Exception

data Term = Number Integer | Negated Term deriving (Eq, Show)

instance Num Term where
  fromInteger = Number
  negate = Negated

one 1 = "one"

isMinusOne :: Term -> Bool
isMinusOne (-1) = True
isMinusOne _ = False

attempt :: Show a => a -> IO ()
attempt x = (evaluate x >>= print) `catch` \(PatternMatchFail _) -> putStrLn "no match"

main :: IO ()
main = do
  attempt (one 1)
  attempt (one 2)
  attempt ((\0 -> 'z') 1)
  print [() | 1 <- [1, 2, 1]]
  print (do { 1 <- Just 2; return 'x' })
  print (map isMinusOne [Negated (Number 1), Number (-1)])
