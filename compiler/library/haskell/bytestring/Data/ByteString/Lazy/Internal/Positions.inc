-- The operations that only lazy strings of bytes have, for Data.ByteString.Lazy and .Lazy.Char8.

infixl 5 `snoc`
infixr 5 `cons'`

-- | So many copies of an element.
replicate :: Int64 -> ELEMENT -> ByteString
replicate copies = take copies . repeat

-- | 'cons' that evaluates the string.
cons'
  :: ELEMENT -> ByteString -> ByteString
cons' element !string = cons element string

-- | Whether an element does not occur.
notElem :: ELEMENT -> ByteString -> Bool
notElem element = not . elem element

-- | How often an element occurs.
count :: ELEMENT -> ByteString -> Int64
count element = fromIntegral . List.sum . fmap (Strict.count element) . toChunks

-- | The positions of the elements that satisfy a predicate.
findIndices :: (ELEMENT -> Bool) -> ByteString -> [Int64]
findIndices satisfies = fmap fromIntegral . List.findIndices satisfies . unpack

-- | The position of the first and of the last element that satisfies a predicate.
findIndex, findIndexEnd :: (ELEMENT -> Bool) -> ByteString -> Maybe Int64
findIndex satisfies = listToMaybe . findIndices satisfies
findIndexEnd satisfies = listToMaybe . List.reverse . findIndices satisfies

-- | The positions of an element.
elemIndices :: ELEMENT -> ByteString -> [Int64]
elemIndices element = findIndices (== element)

-- | The first and the last position of an element.
elemIndex, elemIndexEnd :: ELEMENT -> ByteString -> Maybe Int64
elemIndex element = findIndex (== element)
elemIndexEnd element = findIndexEnd (== element)

-- | The pieces between the occurrences of an element. An empty string has none.
split :: ELEMENT -> ByteString -> [ByteString]
split separator = splitWith (== separator)

-- | The pieces between the elements that satisfy a predicate. An empty string has none.
splitWith :: (ELEMENT -> Bool) -> ByteString -> [ByteString]
splitWith separates whole = if null whole then [] else pieces whole
  where
    pieces string =
      let (piece, rest) = break separates string in piece : if null rest then [] else pieces (tail rest)

-- | Combines the elements at each position that both strings have.
zipWith :: (ELEMENT -> ELEMENT -> a) -> ByteString -> ByteString -> [a]
zipWith f first second = List.zipWith f (unpack first) (unpack second)

-- | The first and the second halves of the pairs.
unzip :: [(ELEMENT, ELEMENT)] -> (ByteString, ByteString)
unzip pairs = (pack (fst <$> pairs), pack (snd <$> pairs))

-- | Writes a string and a newline.
hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle string = hPut handle (string <> fromStrict newline)

-- | Writes a string and a newline to standard output.
putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn stdout

-- | The element at a position, if there is one.
indexMaybe, (!?) :: PACKED -> Int64 -> Maybe ELEMENT
indexMaybe string position = if position < 0 then Nothing else fst <$> uncons (drop position string)
(!?) = indexMaybe

-- | The longest suffix whose elements pass a test, and all but that.
takeWhileEnd, dropWhileEnd :: (ELEMENT -> Bool) -> PACKED -> PACKED
takeWhileEnd passes = fromStrict . Strict.takeWhileEnd passes . toStrict
dropWhileEnd passes = fromStrict . Strict.dropWhileEnd passes . toStrict

-- | The last so many elements, and all but those.
takeEnd, dropEnd :: Int64 -> PACKED -> PACKED
takeEnd count = fromStrict . Strict.takeEnd (fromIntegral count) . toStrict
dropEnd count = fromStrict . Strict.dropEnd (fromIntegral count) . toStrict
