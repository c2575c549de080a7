-- The operations on the elements of a packed string, for Data.ByteString, Data.ByteString.Char8 and Data.Text.
--
-- The including module defines the types PACKED and ELEMENT, and imports `Slice`, `next`, `previous`, `generate`
-- and `emptyError` for them. An element may take several bytes. The preprocessor takes a prime for a quote and
-- expands nothing after it, so the type of a primed name starts a new line.

infixr 5 `cons`

-- | The string of a list's elements.
pack :: [ELEMENT] -> PACKED
pack = generate 16 List.uncons

-- | The elements, lazily.
unpack :: PACKED -> [ELEMENT]
{-# INLINE unpack #-}
unpack string = build (\more done -> foldr more done string)

-- | A string of one element.
singleton :: ELEMENT -> PACKED
singleton element = generate 1 List.uncons [element]

-- | Grows a string from a seed.
unfoldr :: (seed -> Maybe (ELEMENT, seed)) -> seed -> PACKED
{-# INLINE unfoldr #-}
unfoldr step seed = generate 16 step seed

-- | Adds an element at the start, in linear time.
cons :: ELEMENT -> PACKED -> PACKED
cons element string = singleton element <> string

-- | Adds an element at the end, in linear time.
snoc :: PACKED -> ELEMENT -> PACKED
snoc string element = string <> singleton element

-- | The first element and the rest.
uncons :: PACKED -> Maybe (ELEMENT, PACKED)
{-# INLINE uncons #-}
uncons (Slice bytes start end)
  | start == end = Nothing
  | otherwise = next bytes start (\element after -> let !rest = Slice bytes after end in Just (element, rest))

-- | The rest and the last element.
unsnoc :: PACKED -> Maybe (PACKED, ELEMENT)
{-# INLINE unsnoc #-}
unsnoc (Slice bytes start end)
  | start == end = Nothing
  | otherwise = previous bytes end (\element before -> let !rest = Slice bytes start before in Just (rest, element))

-- | The first and the last element of a string that is not empty.
head, last :: PACKED -> ELEMENT
head string = maybe (emptyError "head") fst (uncons string)
last string = maybe (emptyError "last") snd (unsnoc string)

-- | All but the first, and all but the last, element of a string that is not empty.
tail, init :: PACKED -> PACKED
tail string = maybe (emptyError "tail") snd (uncons string)
init string = maybe (emptyError "init") fst (unsnoc string)

-- | Applies a function to each element.
map :: (ELEMENT -> ELEMENT) -> PACKED -> PACKED
{-# INLINE map #-}
map f (Slice bytes start end) = generate (end - start) step start
  where step at = if at < end then next bytes at (\element after -> Just (f element, after)) else Nothing

-- | The elements in the opposite order.
reverse :: PACKED -> PACKED
reverse (Slice bytes start end) = generate (end - start) step end
  where
    step at =
      if at > start then previous bytes at (\(element :: ELEMENT) before -> Just (element, before)) else Nothing

-- | Puts an element between each two others.
intersperse :: ELEMENT -> PACKED -> PACKED
intersperse separator = pack . List.intersperse separator . unpack

-- | Swaps rows and columns.
transpose :: [PACKED] -> [PACKED]
transpose = fmap pack . List.transpose . fmap unpack

-- | Joins the results of a function on each element.
concatMap :: (ELEMENT -> PACKED) -> PACKED -> PACKED
concatMap f = mconcat . fmap f . unpack

-- | Folds the elements from the right.
foldr :: (ELEMENT -> a -> a) -> a -> PACKED -> a
{-# INLINE foldr #-}
foldr f done (Slice bytes start end) = go start
  where go at = if at < end then next bytes at (\element after -> f element (go after)) else done

-- | Folds the elements from the left, lazily or evaluating each step.
foldl, foldl'
  :: (a -> ELEMENT -> a) -> a -> PACKED -> a
{-# INLINE foldl #-}
foldl f initial (Slice bytes start end) = go end
  where go at = if at > start then previous bytes at (\element before -> f (go before) element) else initial
{-# INLINE foldl' #-}
foldl' f initial (Slice bytes start end) = go initial start
  where go !result at = if at < end then next bytes at (\element after -> go (f result element) after) else result

-- | Folds that start with an element of the string, which must not be empty.
foldl1, foldl1', foldr1
  :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> ELEMENT
foldl1 f = maybe (emptyError "foldl1") (uncurry (foldl f)) . uncons
foldl1' f = maybe (emptyError "foldl1'") (uncurry (foldl' f)) . uncons
foldr1 f = maybe (emptyError "foldr1") (\(rest, final) -> foldr f final rest) . unsnoc

-- | The greatest and the least element of a string that is not empty.
maximum, minimum :: PACKED -> ELEMENT
maximum = maybe (emptyError "maximum") (uncurry (foldl' max)) . uncons
minimum = maybe (emptyError "minimum") (uncurry (foldl' min)) . uncons

-- | Whether some element, and whether every element, satisfies a predicate.
any, all :: (ELEMENT -> Bool) -> PACKED -> Bool
{-# INLINE any #-}
any satisfies = foldr ((||) . satisfies) False
{-# INLINE all #-}
all satisfies = foldr ((&&) . satisfies) True

-- | The first element that satisfies a predicate.
find :: (ELEMENT -> Bool) -> PACKED -> Maybe ELEMENT
find satisfies = fmap fst . uncons . dropWhile (not . satisfies)

-- | The position of the first element that satisfies a predicate.
findIndex :: (ELEMENT -> Bool) -> PACKED -> Maybe Int
findIndex satisfies string = case break satisfies string of
  (before, rest) -> if null rest then Nothing else Just $! length before

-- | The successive results of a fold from the left or from the right.
scanl, scanr :: (ELEMENT -> ELEMENT -> ELEMENT) -> ELEMENT -> PACKED -> PACKED
scanl f initial = pack . List.scanl f initial . unpack
scanr f final = reverse . scanl (flip f) final . reverse

-- | 'scanl' and 'scanr' that start with an element of the string.
scanl1, scanr1 :: (ELEMENT -> ELEMENT -> ELEMENT) -> PACKED -> PACKED
scanl1 f = pack . List.scanl1 f . unpack
scanr1 f = reverse . scanl1 (flip f) . reverse

-- | Threads an accumulator through the elements, from the left or from the right.
mapAccumL, mapAccumR :: (a -> ELEMENT -> (a, ELEMENT)) -> a -> PACKED -> (a, PACKED)
mapAccumL f initial = fmap pack . List.mapAccumL f initial . unpack
mapAccumR f initial = fmap reverse . mapAccumL f initial . reverse

-- | The longest prefix and the longest suffix whose elements satisfy a predicate, and the string without them.
takeWhile, takeWhileEnd, dropWhile, dropWhileEnd :: (ELEMENT -> Bool) -> PACKED -> PACKED
{-# INLINE takeWhile #-}
takeWhile satisfies string = fst (span satisfies string)
takeWhileEnd satisfies string@(Slice bytes _ end) = case dropWhileEnd satisfies string of
  Slice _ _ middle -> Slice bytes middle end
{-# INLINE dropWhile #-}
dropWhile satisfies (Slice bytes start end) = Slice bytes (go start) end
  where go at = if at < end then next bytes at (\element after -> if satisfies element then go after else at) else at
{-# INLINE dropWhileEnd #-}
dropWhileEnd satisfies (Slice bytes start end) = Slice bytes start (go end)
  where
    go at =
      if at > start then previous bytes at (\element before -> if satisfies element then go before else at) else at

-- | The longest prefix whose elements satisfy (span) or fail (break) a predicate, and the rest.
span, break :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
{-# INLINE span #-}
span satisfies string@(Slice bytes start _) = case dropWhile satisfies string of
  rest@(Slice _ middle _) -> let !prefix = Slice bytes start middle in (prefix, rest)
{-# INLINE break #-}
break stops string = span (not . stops) string

-- | The runs of equal elements.
group :: PACKED -> [PACKED]
group = groupBy (==)

-- | The runs of elements that are related to the first of their run.
groupBy :: (ELEMENT -> ELEMENT -> Bool) -> PACKED -> [PACKED]
groupBy related string@(Slice bytes start _) = case uncons string of
  Nothing -> []
  Just (first, others) -> case dropWhile (related first) others of
    rest@(Slice _ middle _) -> Slice bytes start middle : groupBy related rest

-- | The elements that satisfy a predicate.
filter :: (ELEMENT -> Bool) -> PACKED -> PACKED
{-# INLINE filter #-}
filter keep (Slice bytes start end) = generate (min 256 (end - start)) step start
  where
    step at
      | at < end = next bytes at (\element after -> if keep element then Just (element, after) else step after)
      | otherwise = Nothing

-- | The elements that satisfy a predicate, and the others.
partition :: (ELEMENT -> Bool) -> PACKED -> (PACKED, PACKED)
partition keep string = (filter keep string, filter (not . keep) string)

-- | Pairs the elements at each position that both strings have.
zip :: PACKED -> PACKED -> [(ELEMENT, ELEMENT)]
{-# INLINE zip #-}
zip first second = List.zip (unpack first) (unpack second)
