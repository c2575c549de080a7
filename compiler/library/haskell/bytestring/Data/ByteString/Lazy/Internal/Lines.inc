-- Lines and words of a lazy PACKED string of characters, for Data.ByteString.Lazy.Char8 and Data.Text.Lazy.
-- The including module imports `isWhiteSpace`.

-- | The lines, without their newlines.
lines :: PACKED -> [PACKED]
lines string
  | null string = []
  | otherwise = case break (== '\n') string of (line, rest) -> line : lines (drop 1 rest)

-- | The pieces between white space.
words :: PACKED -> [PACKED]
words string = case break isWhiteSpace (dropWhile isWhiteSpace string) of
  (word, rest) -> if null word then [] else word : words rest

-- | Joins lines, with a newline after each, and words, with a space between each two.
unlines, unwords :: [PACKED] -> PACKED
unlines = concat . List.concatMap (: [singleton '\n'])
unwords = intercalate (singleton ' ')
