{-# LANGUAGE NoImplicitPrelude #-}

-- | Lines and words.
module Base.Text (lines, words, unlines, unwords) where

import Base.Char
import Base.Core
import Base.List

-- | Splits at newlines. A last newline does not start another line.
lines :: String -> [String]
lines [] = []
lines text = line : lines rest
  where (line, rest) = splitLine text

splitLine :: String -> (String, String)
splitLine [] = ([], [])
splitLine ('\n' : rest) = ([], rest)
splitLine (c : others) = (c : line, rest)
  where (line, rest) = splitLine others

-- | Splits at white space.
words :: String -> [String]
words [] = []
words text@(c : others)
  | isSpace c = words others
  | otherwise = word : words rest
  where (word, rest) = break isSpace text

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
