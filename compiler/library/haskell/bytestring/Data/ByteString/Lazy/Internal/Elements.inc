-- The operations on the elements of a lazy string, for Data.ByteString.Lazy, .Lazy.Char8 and Data.Text.Lazy.
--
-- The including module defines the types PACKED and ELEMENT, and imports its strict counterpart as `Strict`.

infixr 5 `cons`

-- | The string of a list's elements, lazily.
pack :: [ELEMENT] -> PACKED
pack = Chunks . fmap Strict.pack . batches

-- | The elements, lazily.
unpack :: PACKED -> [ELEMENT]
{-# INLINE unpack #-}
unpack string = List.concatMap Strict.unpack (toChunks string)

-- | A string of one element.
singleton :: ELEMENT -> PACKED
singleton = fromStrict . Strict.singleton

-- | An element, repeated for ever.
repeat :: ELEMENT -> PACKED
repeat = cycle . pack . List.replicate 256

-- | The results of applying a function again and again.
iterate :: (ELEMENT -> ELEMENT) -> ELEMENT -> PACKED
iterate f = pack . List.iterate f

-- | Grows a string from a seed.
unfoldr :: (seed -> Maybe (ELEMENT, seed)) -> seed -> PACKED
unfoldr step = pack . List.unfoldr step

-- | Adds an element at the start.
cons :: ELEMENT -> PACKED -> PACKED
cons element = append (singleton element)

-- | Adds an element at the end.
snoc :: PACKED -> ELEMENT -> PACKED
snoc string = append string . singleton

-- | The first element and the rest.
uncons :: PACKED -> Maybe (ELEMENT, PACKED)
uncons (Chunks []) = Nothing
uncons (Chunks (chunk : rest)) = fmap (Chunks . (`before` rest)) <$> Strict.uncons chunk

-- | The rest and the last element.
unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
unsnoc string = if null string then Nothing else Just (init string, last string)

-- | The first and the last element of a string that is not empty.
head, last :: PACKED -> ELEMENT
head = maybe (emptyError "head") fst . uncons
last (Chunks chunks) = if List.null chunks then emptyError "last" else Strict.last (List.last chunks)

-- | All but the first, and all but the last, element of a string that is not empty.
tail, init :: PACKED -> PACKED
tail = maybe (emptyError "tail") snd . uncons
init (Chunks []) = emptyError "init"
init (Chunks chunks) = fromChunks (List.init chunks ++ [Strict.init (List.last chunks)])

-- | The element at a position, counting from zero.
index :: PACKED -> Int64 -> ELEMENT
index string position = case uncons (drop position string) of
  Just (element, _) | position >= 0 -> element
  _ -> indexError position

-- | Applies a function to each element.
map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
map f = Chunks . fmap (Strict.map f) . toChunks

-- | The elements in the opposite order.
reverse :: PACKED -> PACKED
reverse = Chunks . foldlChunks (\later chunk -> Strict.reverse chunk : later) []

-- | Puts an element between each two others.
intersperse :: ELEMENT -> PACKED -> PACKED
intersperse separator = intercalate (singleton separator) . fmap (fromStrict . Strict.intersperse separator) . toChunks

-- | Swaps rows and columns.
transpose :: [PACKED] -> [PACKED]
transpose = fmap pack . List.transpose . fmap unpack

-- | Joins the results of a function on each element.
concatMap :: (ELEMENT -> PACKED) -> PACKED -> PACKED
concatMap f = concat . fmap f . unpack

-- | Folds the elements from the right.
foldr :: (ELEMENT -> a -> a) -> a -> PACKED -> a
foldr f = foldrChunks (flip (Strict.foldr f))

-- | Folds the elements from the left, lazily or evaluating each step.
foldl, foldl'
  :: (a -> ELEMENT -> a) -> a -> PACKED -> a
foldl f start = List.foldl (Strict.foldl f) start . toChunks
foldl' f = foldlChunks (Strict.foldl' f)

-- | Folds that start with an element of the string, which must not be empty.
foldl1, foldl1', foldr1
  :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> ELEMENT
foldl1 f = maybe (emptyError "foldl1") (uncurry (foldl f)) . uncons
foldl1' f = maybe (emptyError "foldl1'") (uncurry (foldl' f)) . uncons
foldr1 f string = if null string then emptyError "foldr1" else List.foldr1 f (unpack string)

-- | The greatest and the least element of a string that is not empty.
maximum, minimum :: PACKED -> ELEMENT
maximum string = if null string then emptyError "maximum" else List.maximum (Strict.maximum <$> toChunks string)
minimum string = if null string then emptyError "minimum" else List.minimum (Strict.minimum <$> toChunks string)

-- | Whether some element, and whether every element, satisfies a predicate.
any, all :: (ELEMENT -> Bool) -> PACKED -> Bool
any satisfies = List.any (Strict.any satisfies) . toChunks
all satisfies = List.all (Strict.all satisfies) . toChunks

-- | Whether an element occurs.
elem :: ELEMENT -> PACKED -> Bool
elem element = List.any (Strict.elem element) . toChunks

-- | The first element that satisfies a predicate.
find :: (ELEMENT -> Bool) -> PACKED -> Maybe ELEMENT
find satisfies = List.find satisfies . unpack

-- | The successive results of a left fold.
scanl :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> PACKED -> PACKED
scanl f start = pack . List.scanl f start . unpack

-- | Threads an accumulator through the elements, from the left or from the right.
mapAccumL, mapAccumR :: (a -> ELEMENT -> (a, ELEMENT)) -> a -> PACKED -> (a, PACKED)
mapAccumL f start = fmap Chunks . List.mapAccumL (Strict.mapAccumL f) start . toChunks
mapAccumR f start = fmap Chunks . List.mapAccumR (Strict.mapAccumR f) start . toChunks

-- | The longest prefix whose elements satisfy a predicate, and the string without it.
takeWhile, dropWhile :: (ELEMENT -> Bool) -> PACKED -> PACKED
takeWhile satisfies = fst . span satisfies
dropWhile satisfies (Chunks chunks) = Chunks (go chunks)
  where
    go [] = []
    go (chunk : rest) = let kept = Strict.dropWhile satisfies chunk in if Strict.null kept then go rest else kept : rest

-- | The longest prefix whose elements satisfy (span) or fail (break) a predicate, and the rest.
span, break :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
span _ (Chunks []) = (empty, empty)
span satisfies (Chunks (chunk : rest)) = case Strict.span satisfies chunk of
  (prefix, suffix)
    | Strict.null suffix -> let (Chunks more, after) = span satisfies (Chunks rest) in (Chunks (chunk : more), after)
    | otherwise -> (Chunks (prefix `before` []), Chunks (suffix : rest))
break stops = span (not . stops)

-- | The runs of equal elements.
group :: PACKED -> [PACKED]
group = groupBy (==)

-- | The runs of elements that are related to the first of their run.
groupBy :: (ELEMENT -> ELEMENT -> Bool) -> PACKED -> [PACKED]
groupBy related string = case uncons string of
  Nothing -> []
  Just (first, others) -> let (run, rest) = span (related first) others in cons first run : groupBy related rest

-- | The elements that satisfy a predicate.
filter :: (ELEMENT -> Bool) -> PACKED -> PACKED
filter keep = fromChunks . fmap (Strict.filter keep) . toChunks

-- | The elements that satisfy a predicate, and the others.
partition :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
partition keep string = (filter keep string, filter (not . keep) string)

-- | Pairs the elements at each position that both strings have.
zip :: PACKED -> PACKED -> [(ELEMENT, ELEMENT)]
zip first second = List.zip (unpack first) (unpack second)
