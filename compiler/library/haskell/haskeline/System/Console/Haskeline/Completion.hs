-- | What the tab key does.
module System.Console.Haskeline.Completion
  ( CompletionFunc, Completion (..), noCompletion, simpleCompletion, fallbackCompletion
  , completeWord, completeWord', completeWordWithPrev, completeWordWithPrev', completeQuotedWord
  , completeFilename, listFiles, filenameWordBreakChars
  ) where

import Base.Os (orElse)
import Control.Monad (forM)
import Control.Monad.IO.Class
import Data.List (isPrefixOf, sort)
import System.Directory
import System.FilePath

-- | From the text before the cursor, reversed, and that after it, to the part of the first that stays, still
-- reversed, and what may follow that.
type CompletionFunc m = (String, String) -> m (String, [Completion])

data Completion = Completion
  { replacement :: String -- ^ What goes into the line.
  , display :: String -- ^ What a list of choices shows.
  , isFinished :: Bool -- ^ Whether a space follows it.
  }
  deriving (Eq, Ord, Show)

noCompletion :: Monad m => CompletionFunc m
noCompletion (before, _) = pure (before, [])

-- | A finished word.
simpleCompletion :: String -> Completion
simpleCompletion word = Completion word word True

-- | The second, where the first has nothing to offer.
fallbackCompletion :: Monad m => CompletionFunc m -> CompletionFunc m -> CompletionFunc m
fallbackCompletion first second line = first line >>= \found -> if null (snd found) then second line else pure found

-- | Completes the word before the cursor, given an escape character and the characters that end a word.
completeWord :: Monad m => Maybe Char -> [Char] -> (String -> m [Completion]) -> CompletionFunc m
completeWord escape breaks = completeWord' escape (`elem` breaks)

completeWord' :: Monad m => Maybe Char -> (Char -> Bool) -> (String -> m [Completion]) -> CompletionFunc m
completeWord' escape isBreak = completeWordWithPrev' escape isBreak . const

-- | The same, but the function is first given the reversed text before the word.
completeWordWithPrev :: Monad m => Maybe Char -> [Char] -> (String -> String -> m [Completion]) -> CompletionFunc m
completeWordWithPrev escape breaks = completeWordWithPrev' escape (`elem` breaks)

completeWordWithPrev'
  :: Monad m => Maybe Char -> (Char -> Bool) -> (String -> String -> m [Completion]) -> CompletionFunc m
completeWordWithPrev' escape isBreak complete (before, _) =
  (,) rest . map (escaped escape isBreak) <$> complete rest word
  where (word, rest) = lastWord escape isBreak before

-- | Splits reversed text into its last word, the right way round and without escapes, and the rest.
lastWord :: Maybe Char -> (Char -> Bool) -> String -> (String, String)
lastWord escape isBreak = go []
  where
    go word (c : mark : rest) | Just mark == escape && (isBreak c || c == mark) = go (c : word) rest
    go word (c : rest) | not (isBreak c) = go (c : word) rest
    go word rest = (word, rest)

escaped :: Maybe Char -> (Char -> Bool) -> Completion -> Completion
escaped Nothing _ completion = completion
escaped (Just mark) isBreak completion = completion { replacement = concatMap protect (replacement completion) }
  where protect c = [mark | isBreak c || c == mark] ++ [c]

-- | Completes the text after an open quote, and closes the quote. Elsewhere it uses the last function.
completeQuotedWord
  :: Monad m => Maybe Char -> [Char] -> (String -> m [Completion]) -> CompletionFunc m -> CompletionFunc m
completeQuotedWord escape quotes complete unquoted line@(before, _) = case lastWord escape isQuote before of
  (word, quote : rest) | isOpen (quote : rest) ->
    (,) rest . map (quoted quote . escaped escape isQuote) <$> complete word
  _ -> unquoted line
  where
    isQuote = (`elem` quotes)
    isOpen [] = False
    isOpen (_ : earlier) = not (isOpen (snd (lastWord escape isQuote earlier)))
    quoted quote completion =
      completion { replacement = quote : replacement completion ++ [quote | isFinished completion] }

completeFilename :: MonadIO m => CompletionFunc m
completeFilename =
  completeQuotedWord (Just '\\') "\"'" listFiles (completeWord (Just '\\') ("\"'" ++ filenameWordBreakChars) listFiles)

filenameWordBreakChars :: String
filenameWordBreakChars = " \t\n`@$><=;|&{("

-- | The files and folders whose paths start like this.
listFiles :: MonadIO m => FilePath -> m [Completion]
listFiles start = liftIO $ (`orElse` []) $ do
  let prefix = takeFileName start
      typedFolder = take (length start - length prefix) start
  folder <- case typedFolder of
    '~' : '/' : inside -> (</> inside) <$> getHomeDirectory
    _ -> pure ("." </> typedFolder)
  names <- sort . filter (prefix `isPrefixOf`) <$> listDirectory folder
  forM names $ \name -> do
    isFolder <- doesDirectoryExist (folder </> name)
    pure (Completion (typedFolder ++ name ++ ['/' | isFolder]) name (not isFolder))
