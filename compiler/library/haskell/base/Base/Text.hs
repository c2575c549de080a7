{-# LANGUAGE NoImplicitPrelude #-}

-- | Lines and words.
module Base.Text (lines, words, unlines, unwords) where

import Base.Char
import Base.Core
import Base.Num
import Base.Primitive (valueAreEvaluated)

-- | Splits at newlines. A last newline does not start another line.
lines :: String -> [String]
lines [] = []
lines text = line : lines rest
  where (line, rest) = cut (== '\n') text

-- | What comes before the first separator, and what comes after it. It looks ahead as far as the characters are
-- there already, up to a limit, since a lazy step costs a pair and three thunks.
cut :: (Char -> Bool) -> String -> (String, String)
{-# INLINE cut #-}
cut separates = go reach
  where
    reach = 128 :: Int
    go !_ [] = ([], [])
    go ahead (c : others)
      | separates c = ([], others)
      | ahead > 0 && isReady others = case go (ahead - 1) others of (piece, rest) -> (c : piece, rest)
      | otherwise = let (piece, rest) = go reach others in (c : piece, rest)
    isReady text = valueAreEvaluated text text && case text of { c : _ -> valueAreEvaluated c c; [] -> True }

-- | Splits at white space.
words :: String -> [String]
words [] = []
words text@(c : others)
  | isSpace c = words others
  | otherwise = word : words rest
  where (word, rest) = cut isSpace text

-- | Ends each line with a newline.
unlines :: [String] -> String
unlines [] = []
unlines (line : others) = line ++ '\n' : unlines others

-- | Puts a space between words.
unwords :: [String] -> String
unwords [] = []
unwords (first : others) = first ++ spaced others
  where
    spaced [] = []
    spaced (word : rest) = ' ' : (word ++ spaced rest)
