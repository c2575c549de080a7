-- | Editing one line, with the keys of Emacs.
module System.Console.Haskeline.Internal.Editor (Editor (..), Outcome (..), editLine) where

import Control.Monad.IO.Class
import Data.Char (isAlphaNum, isSpace)
import Data.List (findIndex, isInfixOf)
import System.Console.Haskeline.Completion
import System.Console.Haskeline.Internal.Screen

data Editor m = Editor
  { screen :: Screen
  , prompt :: String
  , shown :: String -> String -- ^ How typed text looks.
  , completer :: CompletionFunc m
  }

data Outcome = Entered String | EndOfInput | Cancelled

data Line = Line
  { before :: String -- ^ Reversed.
  , after :: String
  , older :: [String] -- ^ The history on either side of this line, the nearest first.
  , newer :: [String]
  , killed :: String
  }

text :: Line -> String
text line = reverse (before line) ++ after line

-- | Takes the history, and the text to start with on either side of the cursor.
editLine :: MonadIO m => Editor m -> [String] -> (String, String) -> m Outcome
editLine editor history (left, right) = next (Line (reverse left) right history [] "")
  where
    finish outcome = outcome <$ liftIO (finishLine (screen editor))
    redraw line =
      draw (screen editor) (prompt editor ++ shown editor (reverse (before line))) (shown editor (after line))
    next line = liftIO (redraw line >> readKey (screen editor)) >>= respond line
    respond line key = case key of
      Control c | c `elem` "jm" -> liftIO (redraw line) >> finish (Entered (text line))
      Control 'c' -> finish Cancelled
      Control 'd' | null (text line) -> finish EndOfInput
      Ended -> finish (if null (text line) then EndOfInput else Entered (text line))
      Control 'i' -> completeAtCursor editor line >>= next
      Control 'l' -> liftIO (clearScreen (screen editor)) >> next line
      Control 'r' -> liftIO (search (screen editor) "" line) >>= uncurry respond
      _ -> next (edit key line)

edit :: Key -> Line -> Line
edit key line = case key of
  Plain c -> line { before = c : before line }
  Control 'h' -> line { before = drop 1 (before line) }
  Control 'd' -> line { after = drop 1 (after line) }
  Meta '\0' -> line { after = drop 1 (after line) }
  Control 'b' -> back (splitAt 1)
  Control 'f' -> forward (splitAt 1)
  Meta 'b' -> back (word isAlphaNum)
  Meta 'f' -> forward (word isAlphaNum)
  Control 'a' -> back everything
  Control 'e' -> forward everything
  Control 'u' -> killBack everything
  Control 'k' -> killForward everything
  Control 'w' -> killBack (word (not . isSpace))
  Meta '\DEL' -> killBack (word isAlphaNum)
  Meta 'd' -> killForward (word isAlphaNum)
  Control 'y' -> line { before = reverse (killed line) ++ before line }
  Control 't' -> case (before line, after line) of
    (a : earlier, b : later) -> line { before = a : b : earlier, after = later }
    (b : a : earlier, []) -> line { before = a : b : earlier }
    _ -> line
  Control 'p' | entry : rest <- older line -> (showing entry) { older = rest, newer = text line : newer line }
  Control 'n' | entry : rest <- newer line -> (showing entry) { newer = rest, older = text line : older line }
  _ -> line
  where
    showing entry = line { before = reverse entry, after = "" }
    everything characters = (characters, "")
    word isPart characters =
      let (gap, rest) = break isPart characters in splitAt (length gap + length (takeWhile isPart rest)) characters
    back part = let (passed, rest) = part (before line) in line { before = rest, after = reverse passed ++ after line }
    forward part =
      let (passed, rest) = part (after line) in line { before = reverse passed ++ before line, after = rest }
    killBack part = let (gone, rest) = part (before line) in line { before = rest, killed = reverse gone }
    killForward part = let (gone, rest) = part (after line) in line { after = rest, killed = gone }

-- | Looks back through the history for what is typed. It gives the line that it has found, and the key that ended it.
search :: Screen -> String -> Line -> IO (Line, Key)
search terminal wanted line = do
  draw terminal ("(reverse-i-search)`" ++ wanted ++ "': " ++ text line) ""
  key <- readKey terminal
  case key of
    Plain c -> lookFor (wanted ++ [c]) 0
    Control 'r' -> lookFor wanted 1
    Control 'h' -> search terminal (take (length wanted - 1) wanted) line
    _ -> pure (line, key)
  where
    lookFor part skipped = search terminal part $
      case findIndex (part `isInfixOf`) (drop skipped (text line : older line)) of
        Just distance -> iterate (edit (Control 'p')) line !! (skipped + distance)
        Nothing -> line

-- | Puts in as much as all the choices share, and lists them if that is nothing new.
completeAtCursor :: MonadIO m => Editor m -> Line -> m Line
completeAtCursor editor line = do
  (kept, choices) <- completer editor (before line, after line)
  let with start = line { before = reverse start ++ kept }
      shared = with (foldr1 commonPrefix (map replacement choices))
  liftIO $ case choices of
    [] -> line <$ send (screen editor) "\a"
    [only] -> pure (with (replacement only ++ [' ' | isFinished only]))
    _ | length (before shared) > length (before line) -> pure shared
      | otherwise -> line <$ listChoices (screen editor) (map display choices)
  where commonPrefix first second = map fst (takeWhile (uncurry (==)) (zip first second))
