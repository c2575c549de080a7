-- | Keys from a terminal, and a line that is drawn on it with ANSI escape sequences.
module System.Console.Haskeline.Internal.Screen
  ( Screen, newScreen, withKeys, Key (..), readKey, draw, finishLine, listChoices, clearScreen, send
  ) where

import Base.Handle.Types (handleStream)
import Base.Os
import Control.Monad
import Control.Monad.Catch
import Control.Monad.IO.Class
import Data.Char hiding (Control)
import Data.IORef
import Data.List (foldl', stripPrefix, transpose, unfoldr)
import System.IO

data Screen = Screen
  { screenInput :: Handle
  , screenOutput :: Handle
  , drawn :: IORef (String, String) -- ^ What is shown before the cursor, with the prompt, and after it.
  }

newScreen :: Handle -> Handle -> IO Screen
newScreen input output = Screen input output <$> newIORef ("", "")

-- | Runs an action during which each key arrives at once, unseen, and as itself.
withKeys :: (MonadIO m, MonadMask m) => Screen -> m a -> m a
withKeys screen action = bracket (liftIO switchOff) (liftIO . zipWithM_ (terminalSet stream) settings) (const action)
  where
    stream = handleStream (screenInput screen)
    settings = [echoes, gathersLines, makesSignals]
    switchOff = forM settings (\setting -> terminalGet stream setting <* terminalSet stream setting 0)

data Key = Plain Char | Control Char | Meta Char | Unknown | Ended
  deriving Eq

-- | The special keys come as the control or meta keys that do the same, and Delete as meta with a zero.
readKey :: Screen -> IO Key
readKey Screen { screenInput = input } = unlessEnded $ \first -> case first of
  '\ESC' -> do
    isSequence <- hWaitForInput input 100 `orElse` False
    if not isSequence then pure Unknown else unlessEnded $ \second ->
      if second `elem` "[O" then escapeSequence "" else pure (Meta second)
  '\DEL' -> pure (Control 'h')
  c | c < ' ' -> pure (Control (toLower (chr (ord c + 64))))
    | otherwise -> pure (Plain c)
  where
    unlessEnded use = hIsEOF input >>= \ended -> if ended then pure Ended else hGetChar input >>= use
    escapeSequence parameters = unlessEnded $ \c ->
      if c < '@' then escapeSequence (c : parameters) else pure (special (reverse (c : parameters)))
    special code = head ([key | (key, codes) <- specialKeys, code `elem` words codes] ++ [Unknown])

specialKeys :: [(Key, String)]
specialKeys =
  [ (Control 'p', "A"), (Control 'n', "B"), (Control 'f', "C"), (Control 'b', "D")
  , (Control 'a', "H 1~ 7~"), (Control 'e', "F 4~ 8~"), (Meta '\0', "3~")
  , (Meta 'f', "1;5C 1;3C"), (Meta 'b', "1;5D 1;3D")
  ]

send :: Screen -> String -> IO ()
send screen text = hPutStr (screenOutput screen) text >> hFlush (screenOutput screen)

screenWidth :: Screen -> IO Int
screenWidth screen = do
  width <- terminalGet (handleStream (screenInput screen)) columns `orElse` 0
  pure (if width > 0 then width else 80)

-- | Shows this text before the cursor and that after it, in the place of what is shown.
draw :: Screen -> String -> String -> IO ()
draw screen before after = do
  width <- screenWidth screen
  (oldBefore, oldAfter) <- readIORef (drawn screen)
  writeIORef (drawn screen) (before, after)
  let (row, column) = endOf width before
      (lastRow, lastColumn) = endOf width (before ++ after)
      -- A terminal leaves the cursor in a row that is just full, until more is written.
      wrap text = text ++ if lastColumn == 0 && lastRow > 0 && not (null text) && last text /= '\n' then " \r" else ""
  send screen $ case stripPrefix oldBefore before of
    Just typed | null oldAfter && null after -> wrap typed
    _ -> move 'A' (fst (endOf width oldBefore)) ++ "\r" ++ wrap (before ++ after) ++ "\ESC[J"
           ++ move 'A' (lastRow - row) ++ "\r" ++ move 'C' column
  where move direction count = if count > 0 then "\ESC[" ++ shows count [direction] else ""

-- | The row and the column at which a text ends.
endOf :: Int -> String -> (Int, Int)
endOf width = foldl' advance (0, 0) . visible
  where
    advance (!row, !column) c
      | c == '\n' || next == width = (row + 1, 0)
      | next > width = (row + 1, widthOf c)
      | otherwise = (row, next)
      where next = column + widthOf c
    -- A prompt may be coloured.
    visible ('\ESC' : '[' : rest) = visible (drop 1 (dropWhile (< '@') rest))
    visible (c : rest) = c : visible rest
    visible [] = []

widthOf :: Char -> Int
widthOf c
  | isControl c || generalCategory c `elem` [NonSpacingMark, EnclosingMark, Format] = 0
  | any (\(from, to) -> from <= c && c <= to) wide = 2
  | otherwise = 1
  where
    wide = [ ('\x1100', '\x115f'), ('\x2e80', '\xa4cf'), ('\xac00', '\xd7a3'), ('\xf900', '\xfaff')
           , ('\xff00', '\xff60'), ('\x1f300', '\x1faff'), ('\x20000', '\x3fffd') ]

-- | Leaves what is shown behind, and goes to a new row.
finishLine :: Screen -> IO ()
finishLine screen = do
  (before, after) <- readIORef (drawn screen)
  draw screen (before ++ after) ""
  send screen "\n"
  writeIORef (drawn screen) ("", "")

clearScreen :: Screen -> IO ()
clearScreen screen = send screen "\ESC[H\ESC[2J" >> writeIORef (drawn screen) ("", "")

-- | Lists words in columns, under the line.
listChoices :: Screen -> [String] -> IO ()
listChoices screen choices = do
  finishLine screen
  width <- screenWidth screen
  let cell = 2 + maximum (0 : map length choices)
      across = max 1 (width `div` cell)
      rows = (length choices + across - 1) `div` across
      down = unfoldr (\rest -> if null rest then Nothing else Just (splitAt rows rest)) choices
  send screen (unlines (map (concatMap (take cell . (++ repeat ' '))) (transpose down)))
