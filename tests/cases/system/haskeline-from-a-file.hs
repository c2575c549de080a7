{-# LANGUAGE FlexibleContexts #-}
-- Without a terminal, prompts are printed and lines are read as they are. Also completion, and exceptions in monads.
import Control.Monad.Catch
import Control.Monad.Except
import Control.Monad.State
import Control.Monad.Writer
import Data.List (isPrefixOf)
import System.Console.Haskeline
import System.Console.Haskeline.History

loop :: InputT (StateT Int IO) ()
loop = handleInterrupt loop $ withInterrupt (getInputLine "> ") >>= \line -> case line of
  Nothing -> outputStrLn "bye"
  Just "key" -> getInputChar "key? " >>= outputStrLn . show >> loop
  Just "secret" -> getPassword (Just '*') "secret? " >>= outputStrLn . show >> loop
  Just text -> lift (modify (+ length text)) >> outputStrLn (reverse text) >> loop

main :: IO ()
main = do
  let session = loop >> modifyHistory (addHistory "kept") >> haveTerminalUI
  print =<< runStateT (runInputT defaultSettings { historyFile = Just "history" } session) 0
  print . historyLines =<< readHistory "history"
  let choices word = pure [simpleCompletion w | w <- ["let it", "lambda"], word `isPrefixOf` w]
  forM_ ["x l", "x let\\ ", "x \"le", "\"a\" la", "hist", "./h"] $ \typed ->
    forM_ [completeQuotedWord (Just '\\') "\"" choices (completeWord (Just '\\') " " choices), completeFilename] $ \f ->
      print =<< f (reverse typed, "")
  let noted use = generalBracket (tell "a" >> put 1) (\_ exit -> get >>= \n -> liftIO (print (n, exit)) >> tell "r") (\_ -> tell "u" >> put 2 >> use)
  forM_ [pure () :: ExceptT String (StateT Int (WriterT String IO)) (), throwError "stop", throwM (userError "thrown")] $ \use ->
    handleAll print (print =<< runWriterT (runStateT (runExceptT (noted use)) (0 :: Int)))
