-- | Operations on lists.
module Data.List
  ( -- * Basics
    List, (++), head, last, tail, init, uncons, unsnoc, singleton, null, length
    -- * Transforming
  , map, reverse, intersperse, intercalate, transpose, subsequences, permutations
    -- * Reducing
  , foldl, foldl', foldl1, foldl1', foldr, foldr1, concat, concatMap, and, or, any, all
  , sum, product, maximum, minimum, maximumBy, minimumBy
    -- * Building
  , scanl, scanl', scanl1, scanr, scanr1, mapAccumL, mapAccumR, iterate, iterate', repeat, replicate, cycle, unfoldr
    -- * Sublists
  , take, drop, splitAt, takeWhile, dropWhile, dropWhileEnd, span, break, stripPrefix, group, groupBy, inits, tails
  , isPrefixOf, isSuffixOf, isInfixOf, isSubsequenceOf
    -- * Searching
  , elem, notElem, lookup, find, filter, partition, (!!), (!?), elemIndex, elemIndices, findIndex, findIndices
    -- * Zipping
  , zip, zip3, zipWith, zipWith3, unzip, unzip3, module Base.Zip
    -- * Text
  , lines, words, unlines, unwords
    -- * Sets and ordered lists
  , nub, nubBy, delete, deleteBy, (\\), deleteFirstsBy, union, unionBy, intersect, intersectBy
  , sort, sortBy, sortOn, insert, insertBy
    -- * Counts of any type
  , genericLength, genericTake, genericDrop, genericSplitAt, genericIndex, genericReplicate
  ) where

import Base.Core (build, oneShot)
import Base.Foldable (find, foldl', maximumBy, minimumBy)
import Base.List (foldl1')
import Base.Sort
import Base.Traversable (mapAccumL, mapAccumR)
import Base.Zip
import Data.Maybe (listToMaybe)

infixl 9 !?
infix 5 \\

-- | The first element and the others, if there are any.
uncons :: [a] -> Maybe (a, [a])
uncons [] = Nothing
uncons (x : xs) = Just (x, xs)

-- | A list of one element.
singleton :: a -> [a]
singleton x = [x]

-- | Puts a separator between the elements.
intersperse :: a -> [a] -> [a]
intersperse _ [] = []
intersperse separator (first : others) = first : foldr (\x rest -> separator : x : rest) [] others

-- | Joins lists, with a separator between them.
intercalate :: [a] -> [[a]] -> [a]
intercalate _ [] = []
intercalate separator (first : others) = first ++ foldr (\xs rest -> separator ++ xs ++ rest) [] others

-- | Exchanges rows and columns. Short rows are skipped.
transpose :: [[a]] -> [[a]]
transpose [] = []
transpose ([] : rows) = transpose rows
transpose ((x : xs) : rows) = (x : [y | y : _ <- rows]) : transpose (xs : [ys | _ : ys <- rows])

-- | Every way to leave elements out. Those of each prefix come first.
subsequences :: [a] -> [[a]]
subsequences list = [] : endingLater [] list
  where
    -- They come as the numbers do in binary, where the first element is the lowest bit.
    endingLater _ [] = []
    endingLater passed (x : xs) = prefixed passed [x] (endingLater (x : passed) xs)
    prefixed [] chosen others = chosen : others
    prefixed [x] chosen others = chosen : (x : chosen) : others
    prefixed (x : earlier) chosen others = prefixed earlier chosen (prefixed earlier (x : chosen) others)

-- | Every order of the elements. Those that move only a prefix come first.
permutations :: [a] -> [[a]]
permutations list = list :
  [ placed
  | (passed, moved : fixed) <- zip (scanl (flip (:)) [] list) (tails list)
  , order <- permutations passed
  , placed <- beforeEach moved order (order ++ fixed)
  ]

-- | Puts a value before each element of a list's prefix in turn, given the prefix and the whole list.
beforeEach :: a -> [a] -> [a] -> [[a]]
{-# INLINE beforeEach #-}
beforeEach new prefix whole = build $ \cons nil ->
  let from ahead (x : xs) behind@(_ : further) = cons (rewind ahead (new : behind)) (from (x : ahead) xs further)
      from _ _ _ = nil
      rewind ahead behind = case ahead of { x : xs -> rewind xs (x : behind); [] -> behind }
   in from [] prefix whole

-- | 'scanl' that evaluates each partial result.
scanl' :: (b -> a -> b) -> b -> [a] -> [b]
scanl' f !total list = total : case list of
  [] -> []
  x : xs -> scanl' f (f total x) xs

-- | 'iterate' that evaluates each element's successor.
iterate' :: (a -> a) -> a -> [a]
iterate' f x = let !next = f x in x : iterate' f next

-- | Grows a list from a seed, until the function gives 'Nothing'.
unfoldr :: (b -> Maybe (a, b)) -> b -> [a]
{-# INLINE unfoldr #-}
unfoldr f first = build $ \cons nil ->
  let go seed = case f seed of { Just (x, next) -> cons x (go next); Nothing -> nil } in go first

-- | Drops the longest suffix whose elements pass the test.
dropWhileEnd :: (a -> Bool) -> [a] -> [a]
dropWhileEnd test = foldr (\x rest -> if test x && null rest then [] else x : rest) []

-- | What follows a prefix, if the list has it.
stripPrefix :: Eq a => [a] -> [a] -> Maybe [a]
stripPrefix [] rest = Just rest
stripPrefix (x : xs) (y : ys) | x == y = stripPrefix xs ys
stripPrefix _ _ = Nothing

-- | The runs of equal elements.
group :: Eq a => [a] -> [[a]]
group = groupBy (==)

-- | The runs of elements that are related to the first of their run.
groupBy :: (a -> a -> Bool) -> [a] -> [[a]]
groupBy _ [] = []
groupBy related (x : xs) = let (run, rest) = span (related x) xs in (x : run) : groupBy related rest

-- | Every prefix, shortest first.
inits :: [a] -> [[a]]
inits list = [] : zipWith (\_ count -> take count list) list [1 ..]

-- | Every suffix, longest first.
tails :: [a] -> [[a]]
{-# INLINE tails #-}
tails list = build $ \cons nil ->
  let go suffix = cons suffix (case suffix of { [] -> nil; _ : rest -> go rest }) in go list

-- | Whether the first list starts the second.
isPrefixOf :: Eq a => [a] -> [a] -> Bool
isPrefixOf [] _ = True
isPrefixOf (x : xs) (y : ys) = x == y && isPrefixOf xs ys
isPrefixOf _ [] = False

-- | Whether the first list ends the second.
isSuffixOf :: Eq a => [a] -> [a] -> Bool
isSuffixOf suffix list = skip suffix list
  where
    -- A scout runs ahead by the suffix's length, and reaches the end when that much of the list is left.
    skip [] scout = follow scout list
    skip (_ : xs) (_ : scout) = skip xs scout
    skip _ [] = False
    follow (_ : scout) (_ : rest) = follow scout rest
    follow _ rest = suffix == rest

-- | Whether the first list is somewhere in the second, unbroken.
isInfixOf :: Eq a => [a] -> [a] -> Bool
isInfixOf part list = any (isPrefixOf part) (tails list)

-- | Whether the first list's elements are in the second, in order.
isSubsequenceOf :: Eq a => [a] -> [a] -> Bool
isSubsequenceOf [] _ = True
isSubsequenceOf _ [] = False
isSubsequenceOf wanted@(x : xs) (y : ys) = isSubsequenceOf (if x == y then xs else wanted) ys

-- | The elements that pass the test, and those that fail it.
partition :: (a -> Bool) -> [a] -> ([a], [a])
partition _ [] = ([], [])
partition test (x : xs) = if test x then (x : passed, failed) else (passed, x : failed)
  where (passed, failed) = partition test xs

-- | The index of the first element that equals the value.
elemIndex :: Eq a => a -> [a] -> Maybe Int
elemIndex x = findIndex (x ==)

-- | The indices of the elements that equal the value.
elemIndices :: Eq a => a -> [a] -> [Int]
elemIndices x = findIndices (x ==)

-- | The index of the first element that passes the test.
findIndex :: (a -> Bool) -> [a] -> Maybe Int
{-# INLINE findIndex #-}
findIndex test xs = listToMaybe (findIndices test xs)

-- | The indices of the elements that pass the test.
findIndices :: (a -> Bool) -> [a] -> [Int]
{-# INLINE findIndices #-}
findIndices test xs = build $ \cons nil ->
  let step x next = oneShot (\ !index -> if test x then cons index (next (index + 1)) else next (index + 1))
   in foldr step (\ !_ -> nil) xs 0

-- | Keeps only the first of equal elements.
nub :: Eq a => [a] -> [a]
nub = nubBy (==)

-- | 'nub' with a relation, which gets the earlier element first.
nubBy :: (a -> a -> Bool) -> [a] -> [a]
nubBy same = go []
  where
    go _ [] = []
    go seen (x : xs) = if any (`same` x) seen then go seen xs else x : go (x : seen) xs

-- | Removes the first element that equals the value.
delete :: Eq a => a -> [a] -> [a]
delete = deleteBy (==)

-- | 'delete' with a relation.
deleteBy :: (a -> a -> Bool) -> a -> [a] -> [a]
deleteBy _ _ [] = []
deleteBy same x (y : ys) = if same x y then ys else y : deleteBy same x ys

-- | Deletes each element of the second list from the first.
(\\) :: Eq a => [a] -> [a] -> [a]
(\\) = deleteFirstsBy (==)

-- | '\\' with a relation.
deleteFirstsBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
deleteFirstsBy same = foldl (\rest x -> deleteBy same x rest)

-- | The first list, and then once each the elements of the second that it lacks.
union :: Eq a => [a] -> [a] -> [a]
union = unionBy (==)

-- | 'union' with a relation.
unionBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
unionBy same xs ys = xs ++ deleteFirstsBy same (nubBy same ys) xs

-- | The elements of the first list that are in the second.
intersect :: Eq a => [a] -> [a] -> [a]
intersect = intersectBy (==)

-- | 'intersect' with a relation.
intersectBy :: (a -> a -> Bool) -> [a] -> [a] -> [a]
intersectBy same xs ys = if null xs || null ys then [] else filter (\x -> any (same x) ys) xs

-- | Puts a value before the first element that is not less.
insert :: Ord a => a -> [a] -> [a]
insert = insertBy compare

-- | 'insert' in a given order.
insertBy :: (a -> a -> Ordering) -> a -> [a] -> [a]
insertBy order x (y : ys) | GT <- order x y = y : insertBy order x ys
insertBy _ x rest = x : rest

-- | The number of elements, as lazily as its type allows.
genericLength :: Num i => [a] -> i
genericLength = foldr (\_ count -> 1 + count) 0

-- | 'take' with any type of count.
genericTake :: Integral i => i -> [a] -> [a]
genericTake count list
  | count > 0, x : xs <- list = x : genericTake (count - 1) xs
  | otherwise = []

-- | 'drop' with any type of count.
genericDrop :: Integral i => i -> [a] -> [a]
genericDrop count list
  | count > 0, _ : xs <- list = genericDrop (count - 1) xs
  | otherwise = list

-- | 'splitAt' with any type of count.
genericSplitAt :: Integral i => i -> [a] -> ([a], [a])
genericSplitAt count list
  | count > 0, x : xs <- list = let (front, back) = genericSplitAt (count - 1) xs in (x : front, back)
  | otherwise = ([], list)

-- | '!!' with any type of index.
genericIndex :: Integral i => [a] -> i -> a
genericIndex [] _ = error "List.genericIndex: index too large."
genericIndex (x : xs) index = case compare index 0 of
  EQ -> x
  GT -> genericIndex xs (index - 1)
  LT -> error "List.genericIndex: negative argument."

-- | 'replicate' with any type of count.
genericReplicate :: Integral i => i -> a -> [a]
genericReplicate count = genericTake count . repeat

-- | The type of lists, by name.
type List = []

-- | All but the last element, and that, unless there is none.
unsnoc :: [a] -> Maybe ([a], a)
unsnoc [] = Nothing
unsnoc (x : xs) = Just (let (front, final) = from x xs in (front, final))
  where
    from current [] = ([], current)
    from current (next : rest) = let (front, final) = from next rest in (current : front, final)

-- | The element at a position, if there is one.
(!?) :: [a] -> Int -> Maybe a
xs !? position = case if position < 0 then [] else drop position xs of
  x : _ -> Just x
  [] -> Nothing
