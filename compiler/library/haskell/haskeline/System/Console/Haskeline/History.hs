-- | The lines that have been entered.
module System.Console.Haskeline.History
  ( History, emptyHistory, addHistory, addHistoryUnlessConsecutiveDupe, addHistoryRemovingAllDupes, historyLines
  , readHistory, writeHistory, stifleHistory, stifleAmount
  ) where

import Base.Os (orElse)
import System.IO

data History = History
  { historyLines :: [String] -- ^ The latest first.
  , stifleAmount :: Maybe Int -- ^ The most lines that it keeps.
  }

instance Show History where
  show = show . historyLines

emptyHistory :: History
emptyHistory = History [] Nothing

-- | Limits the number of lines, from now on.
stifleHistory :: Maybe Int -> History -> History
stifleHistory most history = History (maybe id take most (historyLines history)) most

addHistory, addHistoryUnlessConsecutiveDupe, addHistoryRemovingAllDupes :: String -> History -> History
addHistory line (History older most) = stifleHistory most (History (line : older) most)
addHistoryUnlessConsecutiveDupe line history =
  if take 1 (historyLines history) == [line] then history else addHistory line history
addHistoryRemovingAllDupes line history =
  addHistory line history { historyLines = filter (/= line) (historyLines history) }

-- | A file that cannot be read gives an empty history.
readHistory :: FilePath -> IO History
readHistory path = fromText <$> (withText path ReadMode hGetContents' `orElse` "")
  where fromText text = History (lines text) Nothing

-- | A file that cannot be written is passed over.
writeHistory :: FilePath -> History -> IO ()
writeHistory path history = withText path WriteMode (`hPutStr` unlines (historyLines history)) `orElse` ()

withText :: FilePath -> IOMode -> (Handle -> IO a) -> IO a
withText path mode use = withFile path mode $ \handle -> do
  hSetEncoding handle =<< mkTextEncoding "UTF-8//TRANSLIT"
  use handle
