-- The operations that rely on each ELEMENT taking one byte, for Data.ByteString and Data.ByteString.Char8.

infixl 5 `snoc`

-- | So many copies of an element.
replicate :: Int -> ELEMENT -> ByteString
replicate copies = repeated copies . singleton

-- | Grows a string of at most so many elements from a seed, and gives the next seed if it was cut short.
unfoldrN :: Int -> (seed -> Maybe (ELEMENT, seed)) -> seed -> (ByteString, Maybe seed)
unfoldrN limit step = go limit []
  where
    go room grown seed
      | room <= 0 = (reverse (pack grown), Just seed)
      | otherwise = case step seed of
          Just (element, later) -> go (room - 1) (element : grown) later
          Nothing -> (reverse (pack grown), Nothing)

-- | The element at a position, counting from zero, in constant time.
index :: ByteString -> Int -> ELEMENT
{-# INLINE index #-}
index (Slice bytes start end) position
  | position `wordLt` (end - start) = fromByte (bytesIndex8 bytes (start + position))
  | otherwise = indexError position (end - start)

-- | Whether an element occurs, and whether it does not.
elem, notElem :: ELEMENT -> ByteString -> Bool
elem element = isJust . elemIndex element
notElem element = isNothing . elemIndex element

-- | The first and the last position of an element.
elemIndex, elemIndexEnd :: ELEMENT -> ByteString -> Maybe Int
{-# INLINE elemIndex #-}
elemIndex element (Slice bytes start end) =
  let found = bytesFind bytes start end (toByte element) in if found < 0 then Nothing else Just $! found - start
elemIndexEnd element = findIndexEnd (== element)

-- | The position of the last element that satisfies a predicate.
findIndexEnd :: (ELEMENT -> Bool) -> ByteString -> Maybe Int
findIndexEnd satisfies string = length . fst <$> unsnoc (dropWhileEnd (not . satisfies) string)

-- | The positions of an element.
elemIndices :: ELEMENT -> ByteString -> [Int]
elemIndices element = findIndices (== element)

-- | The positions of the elements that satisfy a predicate.
findIndices :: (ELEMENT -> Bool) -> ByteString -> [Int]
findIndices satisfies string = [position | position <- [0 .. length string - 1], satisfies (index string position)]

-- | How often an element occurs.
count :: ELEMENT -> ByteString -> Int
count element = foldl' (\found other -> if toByte other == toByte element then found + 1 else found) 0

-- | The pieces between the occurrences of an element. An empty string has none.
split :: ELEMENT -> ByteString -> [ByteString]
split separator string = if null string then [] else cutAt (elemIndex separator) string

-- | The pieces between the elements that satisfy a predicate. An empty string has none.
splitWith :: (ELEMENT -> Bool) -> ByteString -> [ByteString]
splitWith separates string = if null string then [] else cutAt (findIndex separates) string

-- | The rest, and the longest suffix whose elements satisfy (span) or fail (break) a predicate.
spanEnd, breakEnd :: (ELEMENT -> Bool) -> ByteString -> (ByteString, ByteString)
spanEnd satisfies string = splitAt (length (dropWhileEnd satisfies string)) string
breakEnd stops = spanEnd (not . stops)

-- | Folds the elements from the right, evaluating each step.
foldr'
  :: (ELEMENT -> a -> a) -> a -> ByteString -> a
foldr' f final = foldl' (flip f) final . reverse

-- | 'foldr1' that evaluates each step.
foldr1'
  :: (ELEMENT -> ELEMENT -> ELEMENT) -> ByteString -> ELEMENT
foldr1' f = maybe (emptyError "foldr1'") (\(rest, final) -> foldr' f final rest) . unsnoc

-- | Combines the elements at each position that both strings have.
zipWith :: (ELEMENT -> ELEMENT -> a) -> ByteString -> ByteString -> [a]
{-# INLINE zipWith #-}
zipWith f first second =
  [f (index first position) (index second position) | position <- [0 .. min (length first) (length second) - 1]]

-- | The first and the second halves of the pairs.
unzip :: [(ELEMENT, ELEMENT)] -> (ByteString, ByteString)
unzip pairs = (pack (fst <$> pairs), pack (snd <$> pairs))

-- | Writes a string and a newline.
hPutStrLn :: Handle -> ByteString -> IO ()
hPutStrLn handle string = hPut handle (string <> newline)

-- | Writes a string and a newline to standard output.
putStrLn :: ByteString -> IO ()
putStrLn = hPutStrLn stdout

-- | The element at a position, if there is one.
indexMaybe, (!?) :: PACKED -> Int -> Maybe ELEMENT
indexMaybe string position = if position `wordLt` length string then Just $! index string position else Nothing
(!?) = indexMaybe
