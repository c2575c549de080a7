-- | Values that differ from every other.
module Data.Unique (Unique, newUnique, hashUnique) where

import Base.Primitive

-- | Only equal to itself.
newtype Unique = Unique Int
  deriving (Eq, Ord)

counter :: Ref Int
{-# NOINLINE counter #-}
counter = unsafePerformIO (refNew 0)

-- | A new value.
newUnique :: IO Unique
newUnique = do
  !next <- (+ 1) <$> refRead counter
  Unique next <$ refWrite counter next

-- | A number for the value.
hashUnique :: Unique -> Int
hashUnique (Unique n) = n
