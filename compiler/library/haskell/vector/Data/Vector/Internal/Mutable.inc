-- The operations of every kind of mutable vector. Each is the function of that name in
-- Data.Vector.Generic.Mutable, for the `MVector` that is in scope. `ELEMENT` is the constraint on its elements.

import Control.Monad.Primitive
import qualified Data.Vector.Generic.Mutable as Generic
import Prelude hiding (drop, foldl, foldl', foldr, init, length, mapM_, null, read, replicate, splitAt, tail, take)

-- | The vectors of 'IO' and of 'ST'.
type IOVector = MVector RealWorld
type STVector s = MVector s

length :: ELEMENT(a) => MVector s a -> Int
length = Generic.length

null :: ELEMENT(a) => MVector s a -> Bool
null = Generic.null

slice, unsafeSlice :: ELEMENT(a) => Int -> Int -> MVector s a -> MVector s a
slice = Generic.slice
unsafeSlice = Generic.unsafeSlice

init, tail, unsafeInit, unsafeTail :: ELEMENT(a) => MVector s a -> MVector s a
init = Generic.init
tail = Generic.tail
unsafeInit = Generic.unsafeInit
unsafeTail = Generic.unsafeTail

take, drop, unsafeTake, unsafeDrop :: ELEMENT(a) => Int -> MVector s a -> MVector s a
take = Generic.take
drop = Generic.drop
unsafeTake = Generic.unsafeTake
unsafeDrop = Generic.unsafeDrop

splitAt :: ELEMENT(a) => Int -> MVector s a -> (MVector s a, MVector s a)
splitAt = Generic.splitAt

overlaps :: ELEMENT(a) => MVector s a -> MVector s a -> Bool
overlaps = Generic.overlaps

new, unsafeNew :: (PrimMonad m, ELEMENT(a)) => Int -> m (MVector (PrimState m) a)
new = Generic.new
unsafeNew = Generic.unsafeNew

replicate :: (PrimMonad m, ELEMENT(a)) => Int -> a -> m (MVector (PrimState m) a)
replicate = Generic.replicate

replicateM :: (PrimMonad m, ELEMENT(a)) => Int -> m a -> m (MVector (PrimState m) a)
replicateM = Generic.replicateM

generate :: (PrimMonad m, ELEMENT(a)) => Int -> (Int -> a) -> m (MVector (PrimState m) a)
generate = Generic.generate

generateM :: (PrimMonad m, ELEMENT(a)) => Int -> (Int -> m a) -> m (MVector (PrimState m) a)
generateM = Generic.generateM

clone :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> m (MVector (PrimState m) a)
clone = Generic.clone

grow, unsafeGrow :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> Int -> m (MVector (PrimState m) a)
grow = Generic.grow
unsafeGrow = Generic.unsafeGrow

read, unsafeRead :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> Int -> m a
read = Generic.read
unsafeRead = Generic.unsafeRead

readMaybe :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> Int -> m (Maybe a)
readMaybe = Generic.readMaybe

write, unsafeWrite :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> Int -> a -> m ()
write = Generic.write
unsafeWrite = Generic.unsafeWrite

modify, unsafeModify :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> (a -> a) -> Int -> m ()
modify = Generic.modify
unsafeModify = Generic.unsafeModify

modifyM, unsafeModifyM :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> (a -> m a) -> Int -> m ()
modifyM = Generic.modifyM
unsafeModifyM = Generic.unsafeModifyM

swap, unsafeSwap :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> Int -> Int -> m ()
swap = Generic.swap
unsafeSwap = Generic.unsafeSwap

exchange, unsafeExchange :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> Int -> a -> m a
exchange = Generic.exchange
unsafeExchange = Generic.unsafeExchange

clear :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> m ()
clear = Generic.clear

set :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> a -> m ()
set = Generic.set

copy, unsafeCopy, move, unsafeMove
  :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> MVector (PrimState m) a -> m ()
copy = Generic.copy
unsafeCopy = Generic.unsafeCopy
move = Generic.move
unsafeMove = Generic.unsafeMove

nextPermutation, prevPermutation :: (PrimMonad m, Ord e, ELEMENT(e)) => MVector (PrimState m) e -> m Bool
nextPermutation = Generic.nextPermutation
prevPermutation = Generic.prevPermutation

prevPermutationBy, nextPermutationBy
  :: (PrimMonad m, ELEMENT(e)) => (e -> e -> Ordering) -> MVector (PrimState m) e -> m Bool
prevPermutationBy = Generic.prevPermutationBy
nextPermutationBy = Generic.nextPermutationBy

mapM_ :: (PrimMonad m, ELEMENT(a)) => (a -> m b) -> MVector (PrimState m) a -> m ()
mapM_ = Generic.mapM_

imapM_ :: (PrimMonad m, ELEMENT(a)) => (Int -> a -> m b) -> MVector (PrimState m) a -> m ()
imapM_ = Generic.imapM_

forM_ :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> (a -> m b) -> m ()
forM_ = Generic.forM_

iforM_ :: (PrimMonad m, ELEMENT(a)) => MVector (PrimState m) a -> (Int -> a -> m b) -> m ()
iforM_ = Generic.iforM_

foldl, foldl'
  :: (PrimMonad m, ELEMENT(a)) => (b -> a -> b) -> b -> MVector (PrimState m) a -> m b
foldl = Generic.foldl
foldl' = Generic.foldl'

ifoldl, ifoldl'
  :: (PrimMonad m, ELEMENT(a)) => (b -> Int -> a -> b) -> b -> MVector (PrimState m) a -> m b
ifoldl = Generic.ifoldl
ifoldl' = Generic.ifoldl'

foldM, foldM'
  :: (PrimMonad m, ELEMENT(a)) => (b -> a -> m b) -> b -> MVector (PrimState m) a -> m b
foldM = Generic.foldM
foldM' = Generic.foldM'

ifoldM, ifoldM'
  :: (PrimMonad m, ELEMENT(a)) => (b -> Int -> a -> m b) -> b -> MVector (PrimState m) a -> m b
ifoldM = Generic.ifoldM
ifoldM' = Generic.ifoldM'

foldr, foldr'
  :: (PrimMonad m, ELEMENT(a)) => (a -> b -> b) -> b -> MVector (PrimState m) a -> m b
foldr = Generic.foldr
foldr' = Generic.foldr'

ifoldr, ifoldr'
  :: (PrimMonad m, ELEMENT(a)) => (Int -> a -> b -> b) -> b -> MVector (PrimState m) a -> m b
ifoldr = Generic.ifoldr
ifoldr' = Generic.ifoldr'

foldrM, foldrM'
  :: (PrimMonad m, ELEMENT(a)) => (a -> b -> m b) -> b -> MVector (PrimState m) a -> m b
foldrM = Generic.foldrM
foldrM' = Generic.foldrM'

ifoldrM, ifoldrM'
  :: (PrimMonad m, ELEMENT(a)) => (Int -> a -> b -> m b) -> b -> MVector (PrimState m) a -> m b
ifoldrM = Generic.ifoldrM
ifoldrM' = Generic.ifoldrM'
