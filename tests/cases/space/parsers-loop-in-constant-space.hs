-- A parser that calls itself last keeps nothing, whichever combinators the call is under.
import Control.Monad
import Text.Parsec

run :: Int -> Parsec String Int () -> IO ()
{-# NOINLINE run #-}
run size parser = print (runParser (parser *> getState) 0 "" (replicate size 'a'))

main :: IO ()
main = do
  let step = char 'a' *> modifyState (+ 1)
      labelled = (step *> labelled <?> "letters") <|> eof
      backtracking = choice [eof, try (string "ab") *> backtracking, step *> backtracking]
      optionally = option () (lookAhead anyChar *> notFollowedBy digit *> step *> optionally)
      decided = optionMaybe step >>= maybe eof (const decided)
  zipWithM_ run [500000 ..] [labelled, backtracking, optionally, decided]
