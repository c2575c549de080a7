{-# LANGUAGE NoImplicitPrelude #-}

-- | A stable, lazy sort, as a knockout tournament.
--
-- The list is cut into stretches that are already in either order, and neighbouring stretches meet in matches
-- that the lesser element wins. Finding the overall winner takes linear time. Each further element costs a
-- replay of only the matches that the last winner played, and none of that happens until it is asked for.
module Base.Sort (sort, sortBy, sortOn) where

import Base.Core
import Base.Primitive (intAdd, intAnd, intShiftRight)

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
sortBy order list = case list of
  first : rest -> case enter order first rest of Bracket winner rivals -> winner : standings rivals
  [] -> []
  where
    standings Alone = []
    standings (Queued next rest) = next : standings rest
    standings rivals = case replay order rivals of Bracket winner others -> winner : standings others

-- | The least of some elements, and the others.
data Bracket a = Bracket a (Rivals a)

-- | Those whom a winner is ahead of. A beaten element keeps its own rivals; the winner's other ones come last.
data Rivals a
  = Alone
  | -- | The next element of the winner's own stretch.
    Queued a (Rivals a)
  | -- | The loser of the winner's last match, which stood before or after it in the list.
    BeatEarlier a (Rivals a) (Rivals a)
  | BeatLater a (Rivals a) (Rivals a)

-- | Two winners meet. A tie goes to the first, which keeps the sort stable.
match :: (a -> a -> Ordering) -> a -> Rivals a -> a -> Rivals a -> Bracket a
{-# INLINE match #-}
match order x xs y ys = case order x y of
  GT -> Bracket y (BeatEarlier x xs ys)
  _ -> Bracket x (BeatLater y ys xs)

-- | The bracket as it is once its winner has left. The caller sees to it that someone remains, so that the result
-- has one form, and is returned without being built.
replay :: (a -> a -> Ordering) -> Rivals a -> Bracket a
{-# INLINE replay #-}
replay order = go
  where
    go (BeatEarlier x xs Alone) = Bracket x xs
    go (BeatEarlier x xs own) = case go own of Bracket y ys -> match order x xs y ys
    go (BeatLater y ys Alone) = Bracket y ys
    go (BeatLater y ys own) = case go own of Bracket x xs -> match order x xs y ys
    go (Queued next rest) = Bracket next rest
    go Alone = errorWithoutStackTrace "sortBy: no rival is left"

-- | Plays the first matches, from an element on. The brackets that wait for an opponent, latest first, are like the
-- bits of the count of stretches so far: a new stretch meets one of them for each carry.
enter :: (a -> a -> Ordering) -> a -> [a] -> Bracket a
{-# INLINE enter #-}
enter order = from 0 []
  where
    from !count waiting first list = case list of
      [] -> final first Alone waiting
      second : rest -> case order first second of
        GT -> downhill second (Queued first Alone) rest
        _ -> uphill second (Queued first Alone) rest
      where
        downhill x passed (y : rest) | GT <- order x y = downhill y (Queued x passed) rest
        downhill x passed rest = carry count x passed waiting rest

        uphill x passed (y : rest) | inOrder (order x y) = uphill y (Queued x passed) rest
        uphill x passed rest = turn x passed Alone rest
        turn x (Queued y ys) behind rest = turn y ys (Queued x behind) rest
        turn x _ behind rest = carry count x behind waiting rest

        carry bits y ys (Bracket x xs : others) rest
          | intAnd bits 1 == 1, Bracket z zs <- match order x xs y ys = carry (intShiftRight bits 1) z zs others rest
        carry _ y ys others (next : rest) = from (intAdd count 1) (Bracket y ys : others) next rest
        carry _ y ys others [] = final y ys others

    inOrder outcome = case outcome of { GT -> False; _ -> True }

    final y ys (Bracket x xs : others) = case match order x xs y ys of Bracket z zs -> final z zs others
    final y ys [] = Bracket y ys
