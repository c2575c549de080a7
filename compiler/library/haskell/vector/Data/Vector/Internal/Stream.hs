-- | Streams: the elements of a vector on their way from one operation to the next.
--
-- An operation on vectors makes a stream of its arguments, changes the stream, and stores or folds the result. No
-- stream exists when the program runs. Everything here is inlined, so the optimizer sees which constructor a stream
-- has, and the list in a 'Listed' one is made by 'build' and used by 'foldr', which cancel. What is left is a loop.
-- For the constructor to be in sight, nothing is evaluated before it: the fields are lazy, and consumers force them.
module Data.Vector.Internal.Stream where

import Base.Core (build, oneShot)
import Base.List (foldNonEmpty)
import Control.Monad.ST
import Data.Primitive.Internal.Boxed (Box (..))
import Data.Vector.Generic.Base (Vector)
import qualified Data.Vector.Generic.Base as Frozen
import Data.Vector.Generic.Mutable.Base
import Prelude hiding (drop, foldl, foldl1, length, map, take, zipWith)
import qualified Prelude

-- | Elements, in one of two forms.
data Stream a
  -- | This many elements, any of which can be had at once.
  = Indexed Int (Int -> Box a)
  -- | Elements that come one after another.
  | Listed Size [a]

-- | How many elements a list has.
data Size = AtMost Int | Unknown

-- * From and to vectors

-- | Uses a vector by the first function, or by the second if the optimizer sees the stream that it is 'stored' from.
viewed :: (vector -> result) -> (Stream a -> result) -> vector -> result
viewed direct _ vector = direct vector

-- | Makes a vector of a stream by the function, unless the optimizer sees that it is 'viewed' at once.
stored :: (Stream a -> vector) -> Stream a -> vector
stored make source = make source

stream, inPlace :: Vector v a => v a -> Stream a
{-# INLINE stream #-}
stream vector = viewed inPlace id vector
{-# INLINE inPlace #-}
inPlace vector = Indexed (Frozen.basicLength vector) (Frozen.basicUnsafeIndexM vector)

-- | The elements from the last to the first.
streamBackwards :: Vector v a => v a -> Stream a
{-# INLINE streamBackwards #-}
streamBackwards vector = Indexed count (\at -> Frozen.basicUnsafeIndexM vector (count - 1 - at))
  where count = Frozen.basicLength vector

unstream, frozen :: Vector v a => Stream a -> v a
{-# INLINE unstream #-}
unstream source = stored frozen source
{-# INLINE frozen #-}
frozen source = runST (store source >>= Frozen.basicUnsafeFreeze)

-- | A new mutable vector of the elements.
store :: MVector v a => Stream a -> ST s (v s a)
{-# INLINE store #-}
store (Indexed !count element) = do
  !vector <- basicUnsafeNew count
  let fill at | at < count = case element at of Box x -> basicUnsafeWrite vector at x >> fill (at + 1)
              | otherwise = pure vector
  fill 0
store (Listed (AtMost limit) list) = do
  !vector <- basicUnsafeNew limit
  let write x next = oneShot (\ !at -> basicUnsafeWrite vector at x >> next (at + 1))
  foldr write (\count -> pure $! basicUnsafeSlice 0 count vector) list 0
store (Listed Unknown list) = basicUnsafeNew 8 >>= \small -> foldr write finish list small 0
  where
    write x next = oneShot $ \ !vector -> oneShot $ \ !at -> do
      roomy <- if at < basicLength vector then pure vector else doubled vector
      basicUnsafeWrite roomy at x
      next roomy (at + 1)
    finish vector count = pure $! basicUnsafeSlice 0 count vector

doubled :: MVector v a => v s a -> ST s (v s a)
{-# NOINLINE doubled #-}
doubled vector = basicUnsafeGrow vector (basicLength vector)

-- | The vector of a list with at most this many elements, from the last to the first.
fromBackwards :: Vector v a => Int -> [a] -> v a
{-# INLINE fromBackwards #-}
fromBackwards limit list = runST $ do
  !vector <- basicUnsafeNew limit
  let write x next = oneShot (\ !end -> basicUnsafeWrite vector (end - 1) x >> next (end - 1))
  foldr write (\start -> Frozen.basicUnsafeFreeze (basicUnsafeSlice start (limit - start) vector)) list limit

-- | Runs an action for each element, and stores the results that there are. A monad may resume more than once, so
-- they are gathered in a list and not in a vector.
collect :: (Monad m, Vector v b) => (a -> m (Maybe b)) -> [a] -> m (v b)
{-# INLINE collect #-}
collect action list = foldr step finish list 0 []
  where
    step x next = oneShot $ \ !count -> oneShot $ \results ->
      action x >>= maybe (next count results) (\result -> next (count + 1) (result : results))
    finish count results = pure (reversed count results)

-- | 'fromBackwards' that is not inlined.
reversed :: Vector v a => Int -> [a] -> v a
{-# NOINLINE reversed #-}
reversed count list = fromBackwards count list

-- * Sources

generate :: Int -> (Int -> a) -> Stream a
{-# INLINE generate #-}
generate count f = Indexed (max 0 count) (\at -> Box (f at))

-- | This many steps from a seed. A step is given how to go on with an element and a seed, and how to stop.
unfoldN :: Int -> (forall r. (a -> s -> r) -> r -> s -> r) -> s -> Stream a
{-# INLINE unfoldN #-}
unfoldN count step start = Listed (AtMost (max 0 count)) $ build $ \cons nil ->
  let go !left seed = if left > 0 then step (\x next -> cons x (go (left - 1) next)) nil seed else nil
  in go count start

-- * Changes

size :: Stream a -> Size
{-# INLINE size #-}
size (Indexed count _) = AtMost count
size (Listed known _) = known

elements :: Stream a -> [a]
{-# INLINE elements #-}
elements (Listed _ list) = list
elements (Indexed count element) = build $ \cons nil ->
  let go at = if at < count then case element at of Box x -> cons x (go (at + 1)) else nil in count `seq` go 0

-- | Changes the elements by a function on lists that gives no more than it gets.
shorten :: ([a] -> [b]) -> Stream a -> Stream b
{-# INLINE shorten #-}
shorten f (Listed known list) = Listed known (f list)
shorten f source@(Indexed count _) = Listed (AtMost count) (f (elements source))

map :: (a -> b) -> Stream a -> Stream b
{-# INLINE map #-}
map f (Indexed count element) = Indexed count (\at -> case element at of Box x -> Box (f x))
map f (Listed known list) = Listed known (Prelude.map f list)

imap :: (Int -> a -> b) -> Stream a -> Stream b
{-# INLINE imap #-}
imap f (Indexed count element) = Indexed count (\at -> case element at of Box x -> Box (f at x))
imap f (Listed known list) = Listed known (thread (\emit _ !at x -> emit (f at x) (at + 1)) 0 list)

indexed :: Stream a -> Stream (Int, a)
{-# INLINE indexed #-}
indexed source = imap (,) source

zipWith :: (a -> b -> c) -> Stream a -> Stream b -> Stream c
{-# INLINE zipWith #-}
zipWith f (Indexed one left) (Indexed other right) =
  Indexed (min one other) (\at -> case left at of Box x -> case right at of Box y -> Box (f x y))
zipWith f (Indexed count left) right = alongside f count left right
zipWith f left (Indexed count right) = alongside (flip f) count right left
zipWith f left right = zipLists f left right

-- | Pairs elements that can be had at once with those of a list.
alongside :: (a -> b -> c) -> Int -> (Int -> Box a) -> Stream b -> Stream c
{-# INLINE alongside #-}
alongside f count element source = Listed (atMost count (size source)) $ build $ \cons nil ->
  let step y next = oneShot (\at -> if at < count then case element at of Box x -> cons (f x y) (next (at + 1)) else nil)
  in foldr step (const nil) (elements source) 0

atMost :: Int -> Size -> Size
{-# INLINE atMost #-}
atMost count (AtMost other) = AtMost (min count other)
atMost count Unknown = AtMost count

-- | The first elements, up to a number that is not negative, or the others.
take, drop :: Int -> Stream a -> Stream a
{-# INLINE take #-}
take limit (Indexed count element) = Indexed (min limit count) element
take limit (Listed (AtMost count) list) = Listed (AtMost (min limit count)) (Prelude.take limit list)
take limit (Listed Unknown list) = Listed Unknown (Prelude.take limit list)
{-# INLINE drop #-}
drop skipped (Indexed count element) = Indexed (max 0 (count - skipped)) (\at -> element (at + skipped))
drop skipped source = shorten (thread (\emit skip !left x -> if left > 0 then skip (left - 1) else emit x 0) skipped) source

zipLists :: (a -> b -> c) -> Stream a -> Stream b -> Stream c
{-# NOINLINE zipLists #-}
zipLists f left right = shorten (\list -> Prelude.zipWith f list (elements right)) left

mapMaybe :: (a -> Maybe b) -> Stream a -> Stream b
{-# INLINE mapMaybe #-}
mapMaybe f = shorten (\list -> build (\cons nil -> foldr (\x rest -> maybe rest (`cons` rest) (f x)) nil list))

-- | Walks a list with a state. A step is given how to go on with a result and how to go on without one.
thread :: (forall r. (b -> s -> r) -> (s -> r) -> s -> a -> r) -> s -> [a] -> [b]
{-# INLINE thread #-}
thread step start list = build $ \cons nil ->
  foldr (\x next -> oneShot (\state -> step (\y new -> cons y (next new)) next state x)) (const nil) list start

-- | The accumulator before each element, after each, or first before and then after each. The first argument is
-- 'seq' for a strict scan.
prescan, postscan, scan :: (forall r. s -> r -> r) -> (s -> a -> s) -> s -> Stream a -> Stream s
{-# INLINE prescan #-}
prescan force f start = shorten (thread (\emit _ state x -> force state (emit state (f state x))) start)
{-# INLINE postscan #-}
postscan force f start = shorten (thread (\emit _ state x -> let new = f state x in force new (emit new new)) start)
{-# INLINE scan #-}
scan force f start source = case shorten id source of
  Listed (AtMost count) list -> Listed (AtMost (count + 1)) (scanned force f start list)
  other -> Listed Unknown (scanned force f start (elements other))

scanned :: (forall r. s -> r -> r) -> (s -> a -> s) -> s -> [a] -> [s]
{-# INLINE scanned #-}
scanned force f start list = build $ \cons nil ->
  let step x next = oneShot (\state -> force state (cons state (next (f state x))))
  in foldr step (\state -> force state (cons state nil)) list start

-- | What stands for 'seq' in a lazy operation.
lazily :: a -> b -> b
{-# INLINE lazily #-}
lazily _ next = next

-- * Folds

length :: Stream a -> Int
{-# INLINE length #-}
length (Indexed count _) = count
length (Listed _ list) = Prelude.length list

foldl :: (s -> s -> s) -> (s -> a -> s) -> s -> Stream a -> s
{-# INLINE foldl #-}
foldl force f start source =
  foldr (\x next -> oneShot (\state -> force state (next (f state x)))) id (elements source) start

-- | Folds from the first element, strictly, or gives the first argument if there is none.
foldl1 :: a -> (a -> a -> a) -> Stream a -> a
{-# INLINE foldl1 #-}
foldl1 none f source = foldNonEmpty none f (elements source)

foldM :: Monad m => (s -> m s -> m s) -> (s -> a -> m s) -> s -> Stream a -> m s
{-# INLINE foldM #-}
foldM force f start source = foldr step (\state -> force state (pure state)) (elements source) start
  where step x next = oneShot (\state -> force state (f state x >>= next))

-- | Runs the actions.
run :: Monad m => Stream (m a) -> m ()
{-# INLINE run #-}
run source = foldr (>>) (pure ()) (elements source)
