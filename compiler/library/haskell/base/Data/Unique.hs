-- | Values that differ from every other.
module Data.Unique (Unique, newUnique, hashUnique) where

import Base.Primitive
import Data.IORef

-- | Only equal to itself.
newtype Unique = Unique Int
  deriving (Eq, Ord)

counter :: IORef Int
{-# NOINLINE counter #-}
counter = unsafePerformIO (newIORef 0)

-- | A new value.
newUnique :: IO Unique
newUnique = atomicModifyIORef' counter (\count -> (count + 1, Unique (count + 1)))

-- | A number for the value.
hashUnique :: Unique -> Int
hashUnique (Unique n) = n
