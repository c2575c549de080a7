{-# LANGUAGE MagicHash, UnboxedTuples #-}

-- | Arrays that GHC lays out differently, but that are like any other here.
module Data.Primitive.SmallArray
  ( module Data.Primitive.Internal.SmallArray, SmallArray (SmallArray), SmallMutableArray (SmallMutableArray)
  , indexSmallArray##
  ) where

import Base.Primop.Array (indexSmallArray#)
import Base.Unboxed
import Data.Primitive.Internal.SmallArray

foreign import box SmallArray :: SmallArray# a -> SmallArray a
foreign import box SmallMutableArray :: SmallMutableArray# s a -> SmallMutableArray s a

-- | Takes an element out without evaluating it.
indexSmallArray## :: SmallArray a -> Int -> (# a #)
indexSmallArray## (SmallArray slots) (I# at) = indexSmallArray# slots at
