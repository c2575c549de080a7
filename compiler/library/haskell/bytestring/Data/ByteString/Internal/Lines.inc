-- Lines and words of a PACKED string of characters, for Data.ByteString.Char8 and Data.Text.
-- The including module imports `isWhiteSpace`, `terminated` and `coerce`.

-- | The lines, without their newlines.
lines :: PACKED -> [PACKED]
lines (Slice bytes start end) = from start
  where
    from at
      | at >= end = []
      | found < 0 = [Slice bytes at end]
      | otherwise = let !line = Slice bytes at found in line : from (found + 1)
      where found = bytesFind bytes at end 10

-- | The pieces between white space.
words :: PACKED -> [PACKED]
words (Slice bytes start end) = between start
  where
    between at
      | at < end = next bytes at (\c after -> if isWhiteSpace c then between after else inside at after)
      | otherwise = []
    inside !first at
      | at < end = next bytes at (\c after -> if isWhiteSpace c then word first at after else inside first after)
      | otherwise = word first at at
    word first final !after = let !found = Slice bytes first final in found : between after

-- | Joins lines, with a newline after each, and words, with a space between each two.
unlines, unwords :: [PACKED] -> PACKED
unlines strings = coerce (terminated 10 (coerce strings))
unwords strings = let joined = coerce (terminated 32 (coerce strings)) in if null joined then joined else init joined

-- | The string without white space at its ends.
strip :: PACKED -> PACKED
strip = dropWhileEnd isWhiteSpace . dropWhile isWhiteSpace
