-- | Enumerations, with the usual ranges of bounded ones.
module GHC.Enum (Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen) where

-- | 'enumFrom' that stops at 'maxBound'.
boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom from = map toEnum [fromEnum from .. fromEnum (maxBound `asTypeOf` from)]

-- | 'enumFromThen' that stops at the bound that it is heading for.
boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen from second = map toEnum [fromEnum from, fromEnum second .. fromEnum (end `asTypeOf` from)]
  where end = if fromEnum second >= fromEnum from then maxBound else minBound
