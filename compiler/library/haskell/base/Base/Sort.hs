{-# LANGUAGE NoImplicitPrelude #-}

-- | A stable, lazy merge sort, which is linear on input that is already in either order.
module Base.Sort (sort, sortBy, sortOn) where

import Base.Core

-- | Sorts into ascending order.
sort :: Ord a => [a] -> [a]
{-# INLINE sort #-}
sort xs = sortBy compare xs

-- | Sorts by a key, which is computed once for each element.
sortOn :: Ord b => (a -> b) -> [a] -> [a]
sortOn _ [x] = [x]
sortOn key xs = [x | Keyed _ x <- sortBy (\(Keyed a _) (Keyed b _) -> compare a b) [Keyed (key x) x | x <- xs]]

data Keyed key a = Keyed !key a

-- | Sorts into the given order.
sortBy :: (a -> a -> Ordering) -> [a] -> [a]
sortBy order list = mergeAll (runs list)
  where
    x `after` y = case order x y of { GT -> True; _ -> False }

    runs (x : y : rest) = if x `after` y then falling y [x] rest else rising y [x] rest
    runs short = [short]

    -- Both gather a run in reverse, and are given its latest element separately.
    falling x run (y : rest) | x `after` y = falling y (x : run) rest
    falling x run rest = (x : run) : runs rest
    rising x run (y : rest) | not (x `after` y) = rising y (x : run) rest
    rising x run rest = let !inOrder = reverseOnto [x] run in inOrder : runs rest

    mergeAll [sorted] = sorted
    mergeAll several = mergeAll (mergeNeighbours several)

    mergeNeighbours (xs : ys : others) = let !merged = merge xs ys in merged : mergeNeighbours others
    mergeNeighbours short = short

    merge [] ys = ys
    merge xs [] = xs
    merge xs@(x : moreXs) ys@(y : moreYs) = if x `after` y then y : merge xs moreYs else x : merge moreXs ys

reverseOnto :: [a] -> [a] -> [a]
reverseOnto done [] = done
reverseOnto done (x : xs) = reverseOnto (x : done) xs
