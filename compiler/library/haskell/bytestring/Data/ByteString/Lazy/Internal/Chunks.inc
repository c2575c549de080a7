-- Lazy strings as lists of chunks, and the operations that do not look at single elements: for
-- Data.ByteString.Lazy and Data.Text.Lazy.
--
-- The including module defines the type PACKED, with the constructor `Chunks`, and imports its strict
-- counterpart as `Strict`.

instance Eq PACKED where
  first == second = compare first second == EQ

instance Ord PACKED where
  compare (Chunks firsts) (Chunks seconds) = go firsts seconds
    where
      go (x : xs) (y : ys)
        | Just rest <- Strict.stripPrefix x y = go xs (rest `before` ys)
        | Just rest <- Strict.stripPrefix y x = go (rest : xs) ys
        | otherwise = compare x y
      go xs ys = compare (List.null ys) (List.null xs)

instance Show PACKED where
  showsPrec precedence = showsPrec precedence . List.concatMap characters . toChunks

instance Read PACKED where
  readsPrec precedence input = [(fromString string, rest) | (string, rest) <- readsPrec precedence input]

instance IsString PACKED where
  fromString = Chunks . fmap fromString . batches

instance Semigroup PACKED where
  (<>) = append

instance Monoid PACKED where
  mempty = empty
  mconcat = concat

instance NFData PACKED where
  rnf = rnf . toChunks

-- | The empty string.
empty :: PACKED
empty = Chunks []

-- | Joins strict strings lazily.
fromChunks :: [Strict.PACKED] -> PACKED
fromChunks = Chunks . List.filter (not . Strict.null)

-- | The strict pieces, none of which is empty.
toChunks :: PACKED -> [Strict.PACKED]
toChunks (Chunks chunks) = chunks

-- | The same string, as a lazy one.
fromStrict :: Strict.PACKED -> PACKED
fromStrict chunk = fromChunks [chunk]

-- | The same string, as a strict one.
toStrict :: PACKED -> Strict.PACKED
toStrict = Strict.concat . toChunks

-- | Folds the chunks from the right.
foldrChunks :: (Strict.PACKED -> a -> a) -> a -> PACKED -> a
foldrChunks f end = List.foldr f end . toChunks

-- | Folds the chunks from the left, evaluating each step.
foldlChunks :: (a -> Strict.PACKED -> a) -> a -> PACKED -> a
foldlChunks f start = List.foldl' f start . toChunks

-- | Whether the string is empty.
null :: PACKED -> Bool
null = List.null . toChunks

-- | The number of elements.
length :: PACKED -> Int64
length = fromIntegral . foldlChunks (\total chunk -> total + Strict.length chunk) 0

-- | Joins two strings.
append :: PACKED -> PACKED -> PACKED
append (Chunks first) (Chunks second) = Chunks (first ++ second)

-- | Joins strings.
concat :: [PACKED] -> PACKED
concat = Chunks . List.concatMap toChunks

-- | Joins strings, with another between each two.
intercalate :: PACKED -> [PACKED] -> PACKED
intercalate separator = concat . List.intersperse separator

-- | A string that is not empty, repeated for ever.
cycle :: PACKED -> PACKED
cycle string = if null string then emptyError "cycle" else Chunks (List.cycle (toChunks string))

-- | An equal string that does not keep larger ones alive.
copy :: PACKED -> PACKED
copy = Chunks . fmap Strict.copy . toChunks

-- | The first so many elements, and all but those.
take, drop :: Int64 -> PACKED -> PACKED
take count = fst . splitAt count
drop count (Chunks chunks) = Chunks (go (fromIntegral count) chunks)
  where
    go wanted (chunk : rest) | wanted > 0 =
      let kept = Strict.drop wanted chunk
      in if Strict.null kept then go (wanted - Strict.length chunk) rest else kept : rest
    go _ rest = rest

-- | Both 'take' and 'drop'.
splitAt :: Int64 -> PACKED -> (PACKED, PACKED)
splitAt count string = (Chunks (go (fromIntegral count) (toChunks string)), drop count string)
  where
    go wanted chunks
      | wanted > 0, chunk : rest <- chunks =
          let piece = Strict.take wanted chunk in piece : go (wanted - Strict.length piece) rest
      | otherwise = []

-- | All the prefixes, shortest first, and all the suffixes, longest first.
inits, tails :: PACKED -> [PACKED]
inits string = List.zipWith (\count _ -> take count string) [0 ..] (tails string)
tails string = string : if null string then [] else tails (drop 1 string)

-- | Whether the first string occurs at the start of the second, or at its end.
isPrefixOf, isSuffixOf :: PACKED -> PACKED -> Bool
isPrefixOf prefix string = prefix == take (length prefix) string
isSuffixOf suffix string = suffix == drop (length string - length suffix) string

-- | The second string without the first at its start or at its end, if it is there.
stripPrefix, stripSuffix :: PACKED -> PACKED -> Maybe PACKED
stripPrefix prefix string = if prefix `isPrefixOf` string then Just (drop (length prefix) string) else Nothing
stripSuffix suffix string =
  if suffix `isSuffixOf` string then Just (take (length string - length suffix) string) else Nothing
