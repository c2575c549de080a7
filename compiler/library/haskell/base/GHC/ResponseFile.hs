-- | Files of arguments, which a command line names after @\@@.
module GHC.ResponseFile (getArgsWithResponseFiles, expandResponse, escapeArgs, unescapeArgs) where

import Control.Exception
import Data.Char (isSpace)
import System.Environment (getArgs)
import System.Exit (exitFailure)
import System.IO

getArgsWithResponseFiles :: IO [String]
getArgsWithResponseFiles = getArgs >>= expandResponse

-- | Puts the arguments in each such file in its place. A file that cannot be read ends the program.
expandResponse :: [String] -> IO [String]
expandResponse = fmap concat . mapM expand
  where
    expand ('@' : path) = unescapeArgs <$> readFile path `catch` unreadable
    expand argument = pure [argument]
    unreadable (failure :: IOException) =
      hPutStrLn stderr ("Error reading response file: " ++ show failure) >> exitFailure

-- | An argument to a line, with a backslash before each space, quote and backslash.
escapeArgs :: [String] -> String
escapeArgs = unlines . map (concatMap (\c -> ['\\' | isSpace c || c `elem` "\\'\""] ++ [c]))

-- | Splits at white space that is neither quoted nor escaped.
unescapeArgs :: String -> [String]
unescapeArgs = filter (not . null) . from Nothing ""
  where
    from _ found [] = [reverse found]
    from quote found ('\\' : rest) = from quote (take 1 rest ++ found) (drop 1 rest)
    from Nothing found (c : rest)
      | isSpace c = reverse found : from Nothing "" rest
      | c `elem` "'\"" = from (Just c) found rest
    from quote found (c : rest) = if quote == Just c then from Nothing found rest else from quote (c : found) rest
