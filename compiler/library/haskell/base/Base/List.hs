{-# LANGUAGE NoImplicitPrelude #-}

-- | The Prelude's list functions. Those written with 'foldr' and 'build' fuse when they are inlined.
module Base.List
  ( head, last, tail, init, null, length, (!!), reverse, filter, concat, elem, lookup
  , foldl, foldl', foldl1, foldl1', foldr1, foldNonEmpty, maximum, minimum, scanl, scanl1, scanr, scanr1
  , iterate, repeat, replicate, cycle, take, drop, splitAt, takeWhile, dropWhile, span, break
  , zip, zip3, zipWith, zipWith3, unzip, unzip3
  ) where

import Base.Core
import Base.Num

infixl 9 !!
infix 4 `elem`

emptyListError :: String -> a
{-# NOINLINE emptyListError #-}
emptyListError caller = error ("Prelude." ++ caller ++ ": empty list")

-- | The first element.
head :: [a] -> a
head (x : _) = x
head [] = emptyListError "head"

-- | The last element.
last :: [a] -> a
last [] = emptyListError "last"
last (first : others) = go first others
  where
    go x [] = x
    go _ (x : xs) = go x xs

-- | All but the first element.
tail :: [a] -> [a]
tail (_ : xs) = xs
tail [] = emptyListError "tail"

-- | All but the last element.
init :: [a] -> [a]
init [] = emptyListError "init"
init (first : others) = go first others
  where
    go _ [] = []
    go x (y : ys) = x : go y ys

-- | Whether the list is empty.
null :: [a] -> Bool
null [] = True
null _ = False

-- | The number of elements.
length :: [a] -> Int
{-# INLINE length #-}
length xs = foldl' (\count _ -> count + 1) 0 xs

-- | The element at an index, from 0.
(!!) :: [a] -> Int -> a
list !! index
  | index < 0 = error "Prelude.!!: negative index"
  | otherwise = go list index
  where
    go [] !_ = error "Prelude.!!: index too large"
    go (x : xs) n = if n == 0 then x else go xs (n - 1)

-- | The elements in the opposite order.
reverse :: [a] -> [a]
reverse = go []
  where
    go done [] = done
    go done (x : xs) = go (x : done) xs

-- | The elements that pass the test.
filter :: (a -> Bool) -> [a] -> [a]
{-# INLINE filter #-}
filter test xs = build (\cons nil -> foldr (\x rest -> if test x then cons x rest else rest) nil xs)

-- | The lists, one after the other.
concat :: [[a]] -> [a]
{-# INLINE concat #-}
concat lists = build (\cons nil -> foldr (\list rest -> foldr cons rest list) nil lists)

-- | Whether some element equals the value.
elem :: Eq a => a -> [a] -> Bool
{-# INLINE elem #-}
elem x xs = foldr (\y rest -> x == y || rest) False xs

-- | The value of the first pair with this key.
lookup :: Eq a => a -> [(a, b)] -> Maybe b
lookup _ [] = Nothing
lookup key ((candidate, value) : rest) = if key == candidate then Just value else lookup key rest

-- | Reduces from the left.
foldl :: (b -> a -> b) -> b -> [a] -> b
{-# INLINE foldl #-}
foldl f start xs = foldr (\x next -> oneShot (\total -> next (f total x))) id xs start

-- | Reduces from the left, evaluating each partial result.
foldl' :: (b -> a -> b) -> b -> [a] -> b
{-# INLINE foldl' #-}
foldl' f start xs = foldr (\x next -> oneShot (\ !total -> next (f total x))) id xs start

-- | Left folds that start from the first element.
foldl1, foldl1' :: (a -> a -> a) -> [a] -> a
foldl1 f (x : xs) = foldl f x xs
foldl1 _ [] = emptyListError "foldl1"
foldl1' f (x : xs) = foldl' f x xs
foldl1' _ [] = emptyListError "foldl1'"

-- | A right fold that starts from the last element.
foldr1 :: (a -> a -> a) -> [a] -> a
foldr1 _ [x] = x
foldr1 f (x : xs) = f x (foldr1 f xs)
foldr1 _ [] = emptyListError "foldr1"

-- | The extreme elements.
maximum, minimum :: Ord a => [a] -> a
maximum xs = foldNonEmpty (emptyListError "maximum") max xs
minimum xs = foldNonEmpty (emptyListError "minimum") min xs

-- | A strict left fold from the first element, or else the first argument. Unlike 'foldl1'' it fuses with the
-- list's producer, and the optimizer then specializes the loop on the 'Just'.
foldNonEmpty :: a -> (a -> a -> a) -> [a] -> a
{-# INLINE foldNonEmpty #-}
foldNonEmpty none f xs = maybe none id (foldl' (\sofar x -> Just $! maybe x (`f` x) sofar) Nothing xs)

-- | The partial results of 'foldl'.
scanl :: (b -> a -> b) -> b -> [a] -> [b]
scanl f total list = total : case list of
  [] -> []
  x : xs -> scanl f (f total x) xs

-- | The partial results of 'foldl1'.
scanl1 :: (a -> a -> a) -> [a] -> [a]
scanl1 _ [] = []
scanl1 f (x : xs) = scanl f x xs

-- | The partial results of 'foldr'.
scanr :: (a -> b -> b) -> b -> [a] -> [b]
scanr _ end [] = [end]
scanr f end (x : xs) = let later = scanr f end xs in f x (head later) : later

-- | The partial results of 'foldr1'.
scanr1 :: (a -> a -> a) -> [a] -> [a]
scanr1 f (x : xs@(_ : _)) = let later = scanr1 f xs in f x (head later) : later
scanr1 _ short = short

-- | A value, the function of it, the function of that, and so on.
iterate :: (a -> a) -> a -> [a]
{-# INLINE iterate #-}
iterate f first = build (\cons _ -> let go x = cons x (go (f x)) in go first)

-- | Endless copies.
repeat :: a -> [a]
repeat x = let xs = x : xs in xs

-- | This many copies.
replicate :: Int -> a -> [a]
{-# INLINE replicate #-}
replicate count x = build (\cons nil -> let go n = if n <= 0 then nil else cons x (go (n - 1)) in go count)

-- | The list, again and again.
cycle :: [a] -> [a]
cycle [] = emptyListError "cycle"
cycle xs = let endless = xs ++ endless in endless

-- | At most this many elements from the front.
take :: Int -> [a] -> [a]
{-# INLINE take #-}
take count xs = build $ \cons nil ->
  let step x next = oneShot (\ !n -> cons x (if n == 1 then nil else next (n - 1)))
   in if count <= 0 then nil else foldr step (\ !_ -> nil) xs count

-- | What 'take' leaves.
drop :: Int -> [a] -> [a]
drop count list
  | count <= 0 = list
  | otherwise = case list of
      [] -> []
      _ : xs -> drop (count - 1) xs

-- | 'take' and 'drop', in one pass.
splitAt :: Int -> [a] -> ([a], [a])
splitAt count list = if count <= 0 then ([], list) else go count list
  where
    go :: Int -> [b] -> ([b], [b])
    go !_ [] = ([], [])
    go 1 (x : xs) = ([x], xs)
    go n (x : xs) = let (front, back) = go (n - 1) xs in (x : front, back)

-- | The elements before the first that fails the test.
takeWhile :: (a -> Bool) -> [a] -> [a]
{-# INLINE takeWhile #-}
takeWhile test xs = build (\cons nil -> foldr (\x rest -> if test x then cons x rest else nil) nil xs)

-- | What 'takeWhile' leaves.
dropWhile :: (a -> Bool) -> [a] -> [a]
dropWhile test (x : xs) | test x = dropWhile test xs
dropWhile _ rest = rest

-- | 'takeWhile' and 'dropWhile', in one pass.
span :: (a -> Bool) -> [a] -> ([a], [a])
span test (x : xs) | test x = let (front, back) = span test xs in (x : front, back)
span _ rest = ([], rest)

-- | Splits before the first element that passes the test.
break :: (a -> Bool) -> [a] -> ([a], [a])
{-# INLINE break #-}
break test xs = span (\x -> not (test x)) xs

-- | Pairs off the elements, as far as the shorter list goes.
zip :: [a] -> [b] -> [(a, b)]
{-# INLINE zip #-}
zip xs ys = zipWith (,) xs ys

-- | 'zip' for three lists.
zip3 :: [a] -> [b] -> [c] -> [(a, b, c)]
zip3 = zipWith3 (,,)

-- | Combines the elements at the same places.
zipWith :: (a -> b -> c) -> [a] -> [b] -> [c]
{-# INLINE zipWith #-}
zipWith f xs ys = build $ \cons nil ->
  let step x next = oneShot (\others -> case others of { [] -> nil; y : rest -> cons (f x y) (next rest) })
   in foldr step (\_ -> nil) xs ys

-- | 'zipWith' for three lists.
zipWith3 :: (a -> b -> c -> d) -> [a] -> [b] -> [c] -> [d]
{-# INLINE zipWith3 #-}
zipWith3 f xs ys zs = build $ \cons nil ->
  let step x next = oneShot $ \seconds -> oneShot $ \thirds -> case seconds of
        y : others | z : rest <- thirds -> cons (f x y z) (next others rest)
        _ -> nil
   in foldr step (\_ _ -> nil) xs ys zs

-- | The first and the second components.
unzip :: [(a, b)] -> ([a], [b])
unzip [] = ([], [])
unzip ((x, y) : rest) = let (xs, ys) = unzip rest in (x : xs, y : ys)

-- | 'unzip' for triples.
unzip3 :: [(a, b, c)] -> ([a], [b], [c])
unzip3 [] = ([], [], [])
unzip3 ((x, y, z) : rest) = let (xs, ys, zs) = unzip3 rest in (x : xs, y : ys, z : zs)
