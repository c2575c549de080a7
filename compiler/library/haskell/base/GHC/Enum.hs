-- | Enumerations, with the usual ranges of bounded ones.
module GHC.Enum
  ( Bounded (..), Enum (..), boundedEnumFrom, boundedEnumFromThen, succError, predError, toEnumError, fromEnumError
  ) where

-- | 'enumFrom' that stops at 'maxBound'.
boundedEnumFrom :: (Enum a, Bounded a) => a -> [a]
boundedEnumFrom from = map toEnum [fromEnum from .. fromEnum (maxBound `asTypeOf` from)]

-- | 'enumFromThen' that stops at the bound that it is heading for.
boundedEnumFromThen :: (Enum a, Bounded a) => a -> a -> [a]
boundedEnumFromThen from second = map toEnum [fromEnum from, fromEnum second .. fromEnum (end `asTypeOf` from)]
  where end = if fromEnum second >= fromEnum from then maxBound else minBound

-- | The failures of an instance for the type with this name.
succError, predError :: String -> a
succError name = failure "succ" name "tried to take `succ' of maxBound"
predError name = failure "pred" name "tried to take `pred' of minBound"

toEnumError :: Show a => String -> Int -> (a, a) -> b
toEnumError name tag bounds = failure "toEnum" name ("tag (" ++ show tag ++ ") is outside of bounds " ++ show bounds)

fromEnumError :: Show a => String -> a -> b
fromEnumError name x =
  failure "fromEnum" name ("value (" ++ show x ++ ") is outside of Int's bounds " ++ show (minBound @Int, maxBound @Int))

failure :: String -> String -> String -> a
failure method name problem = errorWithoutStackTrace ("Enum." ++ method ++ "{" ++ name ++ "}: " ++ problem)
