-- | The table of the threads that have not finished. It finds a thread by its slot, and the threads that nothing
-- else reaches. Everything here runs behind the gate of "Base.Mask".
module Base.Thread.Registry
  ( Registry, newRegistry, register, unregister, threadAt, population, everyThread, lostThreads
  ) where

import Base.Mask (Mask)
import Base.Primitive
import Base.Thread.Primitive
import Base.Thread.Ring

data Registry = Registry
  { -- | Each thread's 'self'.
    table :: !(Ref (Slots (Ref Thread)))
    -- | The slots that have been given back. Those from 'population' plus their number up have never been used.
  , free :: !(Ref [Int])
  , living, issued :: !(Ref Int)
    -- | What a free slot holds.
  , vacant :: !(Ref Thread)
  }

-- | An empty registry, given a thread that will never be in it.
newRegistry :: Thread -> IO Registry
newRegistry outsider = do
  slots <- arrayNew 16 $! self outsider
  Registry <$> refNew slots <*> refNew [] <*> refNew 0 <*> refNew 0 <*> pure (self outsider)

population :: Registry -> IO Int
{-# INLINE population #-}
population registry = refRead (living registry)

-- | Makes a thread. The first has slot 0.
register :: Registry -> Mask -> IO Thread
{-# INLINE register #-}
register registry mask = do
  count <- population registry
  refWrite (living registry) $! count + 1
  serial <- refRead (issued registry)
  refWrite (issued registry) $! serial + 1
  place <- refRead (free registry) >>= \places -> case places of
    first : others -> refWrite (free registry) others >> pure first
    [] -> makeRoom registry count >> pure count
  thread <- newThread (serial + 1) place mask
  slots <- refRead (table registry)
  arrayWrite slots place $! self thread
  pure thread

makeRoom :: Registry -> Int -> IO ()
makeRoom registry place = do
  slots <- refRead (table registry)
  if place < arrayLength slots then pure () else do
    larger <- arrayNew (2 * place) $! vacant registry
    arrayCopy slots 0 larger 0 place
    refWrite (table registry) larger

unregister :: Registry -> Thread -> IO ()
{-# INLINE unregister #-}
unregister registry thread = do
  slots <- refRead (table registry)
  arrayWrite slots (slot thread) $! vacant registry
  places <- refRead (free registry)
  let !place = slot thread
  refWrite (free registry) (place : places)
  count <- population registry
  refWrite (living registry) $! count - 1

-- | The thread in a slot, or the outsider.
threadAt :: Registry -> Int -> IO Thread
threadAt registry place = refRead (table registry) >>= \slots -> arrayRead slots place >>= refRead

-- | In the order of their slots. 'lostThreads' collects all garbage.
everyThread, lostThreads :: Registry -> IO [Thread]
everyThread registry = selected registry (\_ -> True)
lostThreads registry = do
  verdicts <- refRead (table registry) >>= threadCollect
  selected registry (\place -> bytesIndex8 verdicts place == 1)

selected :: Registry -> (Int -> Bool) -> IO [Thread]
selected registry isWanted = refRead (table registry) >>= \slots -> gather slots (arrayLength slots - 1) []
  where
    gather slots place found
      | place < 0 = pure found
      | otherwise = do
          cell <- arrayRead slots place
          if valueSame cell (vacant registry) || not (isWanted place)
            then gather slots (place - 1) found
            else refRead cell >>= \thread -> gather slots (place - 1) (thread : found)
