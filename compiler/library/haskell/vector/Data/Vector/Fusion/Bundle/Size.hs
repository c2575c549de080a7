-- | What is known of the length of a bundle.
module Data.Vector.Fusion.Bundle.Size
  ( Size (..), toMax, lowerBound, upperBound, smaller, smallerThan, larger, clampedSubtract
  ) where

data Size = Exact Int | Max Int | Unknown
  deriving (Eq, Show)

instance Num Size where
  Exact m + Exact n = Exact (m + n)
  one + other = atMost (liftA2 (+) (upperBound one) (upperBound other))
  (-) = clampedSubtract
  fromInteger = Exact . fromInteger
  (*) = error "vector: internal error * for Bundle.size isn't defined"
  abs = error "vector: internal error abs for Bundle.size isn't defined"
  signum = error "vector: internal error signum for Bundle.size isn't defined"

atMost :: Maybe Int -> Size
atMost = maybe Unknown Max

toMax :: Size -> Size
toMax = atMost . upperBound

lowerBound :: Size -> Int
lowerBound (Exact n) = n
lowerBound _ = 0

upperBound :: Size -> Maybe Int
upperBound (Exact n) = Just n
upperBound (Max n) = Just n
upperBound Unknown = Nothing

-- | The size of the shorter of two, of the longer, and of the first without so many.
smaller, larger, clampedSubtract :: Size -> Size -> Size
smaller (Exact m) (Exact n) = Exact (min m n)
smaller one Unknown = toMax one
smaller one other = atMost (fmap (maybe id min (upperBound one)) (upperBound other))
larger one other
  | Just n <- upperBound other, lowerBound one >= n, Exact _ <- one = one
  | Just m <- upperBound one, lowerBound other >= m, Exact _ <- other = other
  | otherwise = atMost (liftA2 max (upperBound one) (upperBound other))
clampedSubtract (Exact m) (Exact n) = Exact (max 0 (m - n))
clampedSubtract (Max m) (Exact n) = if m <= n then Exact 0 else Max (m - n)
clampedSubtract _ Unknown = Unknown
clampedSubtract one _ = toMax one

smallerThan :: Int -> Size -> Size
smallerThan = smaller . Exact
