-- A statement that uses the result of another needs a monad, even under ApplicativeDo.
{-# LANGUAGE ApplicativeDo #-}

twice :: Applicative f => (Int -> f Int) -> f Int
twice step = do
  x <- step 0
  step x

main :: IO ()
main = twice pure >>= print
