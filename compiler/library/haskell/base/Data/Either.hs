-- | Values of one of two types.
module Data.Either (Either (..), either, lefts, rights, partitionEithers, isLeft, isRight, fromLeft, fromRight) where

-- | The 'Left' values.
lefts :: [Either a b] -> [a]
lefts choices = [x | Left x <- choices]

-- | The 'Right' values.
rights :: [Either a b] -> [b]
rights choices = [y | Right y <- choices]

-- | The 'Left' values and the 'Right' values.
partitionEithers :: [Either a b] -> ([a], [b])
partitionEithers = foldr sort ([], [])
  where
    sort (Left x) ~(xs, ys) = (x : xs, ys)
    sort (Right y) ~(xs, ys) = (xs, y : ys)

-- | Which constructor it is.
isLeft, isRight :: Either a b -> Bool
isLeft = either (const True) (const False)
isRight = either (const False) (const True)

-- | The 'Left' value, or a default.
fromLeft :: a -> Either a b -> a
fromLeft fallback = either id (const fallback)

-- | The 'Right' value, or a default.
fromRight :: b -> Either a b -> b
fromRight fallback = either (const fallback) id
