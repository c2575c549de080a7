{-# OPTIONS_GHC -Wno-deprecations #-}
import Control.Applicative
import Control.Monad.Error
import Control.Monad.List
import Control.Monad.State
import Control.Monad.Writer

data Problem = Unbound String | Other String deriving Show

instance Error Problem where
  strMsg = Other

-- Importing mtl makes @Either String@ an 'Alternative'.
type Parser = StateT String (Either String)

char :: Char -> Parser Char
char wanted = StateT $ \input -> case input of
  c : rest | c == wanted -> Right (c, rest)
  _ -> Left ("expected " ++ [wanted])

main :: IO ()
main = do
  print (runStateT (many (char 'a' <|> char 'b')) "abc", runStateT (char 'a' <|> char 'b') "c")
  print (runStateT (guard False) "" :: Either String ((), String))
  print =<< runErrorT (liftIO (putStrLn "start") >> throwError (Unbound "x") `catchError` (fail . show) :: ErrorT Problem IO ())
  print (runState (runErrorT ((modify (+ 1) >> mzero) `mplus` get :: ErrorT String (State Int) Int)) 0)
  print (runWriter (runErrorT (listen (tell "a") :: ErrorT String (Writer String) ((), String))))
  print (ErrorT [Right 1, Left "e"], ListT (Just "ab"))
  print (runState (runListT (do { x <- ListT (pure [1, 2, 3]); guard (odd x); modify (+ x); gets (* x) })) 0)
