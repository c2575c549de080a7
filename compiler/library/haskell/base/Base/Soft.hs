{-# LANGUAGE NoImplicitPrelude #-}

-- | Where the optimizer keeps a value that it has moved out of a function, if that value may grow without bound.
module Base.Soft (Soft, soft, recall) where

import Base.Primitive
import Base.Types

-- | How to compute a value, a cell that the collector may empty, and how often the cell was found empty.
data Soft a = Soft (() -> a) !(Ref [a]) !(Ref Int)

foreign import prim "ref.newSoft" refNewSoft :: [a] -> IO (Ref [a])

-- | A place for the function's result, which is not computed yet.
soft :: (() -> a) -> Soft a
{-# NOINLINE soft #-}
soft compute = unsafePerformIO
  (refNewSoft [] `bindIO` \cell -> refNew 0 `bindIO` \misses -> returnIO (Soft compute cell misses))

-- | The value, computed again if it has been dropped. A value that is dropped each time is kept ever more seldom,
-- since the collector pays for keeping it.
recall :: Soft a -> a
{-# NOINLINE recall #-}
recall (Soft compute cell misses) = unsafePerformIO (refRead cell `bindIO` found)
  where
    found (value : _) = returnIO value
    found [] = refRead misses `bindIO` \count ->
      let !more = intAdd count 1
          value = compute ()
          kept = if intLe (intPopCount count) 1 then refWrite cell [value] else returnIO ()
      in refWrite misses more `bindIO` \_ -> kept `bindIO` \_ -> returnIO value
