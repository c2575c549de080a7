-- | Small pieces that all the containers use.
module Data.Containers.Internal.Common
  ( Pair (..), toTuple, both, keyOf, reduce, accumulateForwards, accumulateBackwards
  , showsFromList, readFromList, combineAdjacent
  ) where

import Data.List (foldl')
import Text.Read

-- | Two evaluated results.
data Pair a b = Pair !a !b

-- | The same as a tuple.
toTuple :: Pair a b -> (a, b)
toTuple (Pair first second) = (first, second)

-- | Applies a function to both halves of a pair.
both :: (a -> b) -> (a, a) -> (b, b)
both f (first, second) = (f first, f second)

-- | The key of an entry that was found.
keyOf :: Maybe (k, a) -> Maybe k
keyOf found = found >>= \(key, _) -> Just key

-- | Folds the values of a map strictly, for the method of 'Foldable' with this name, which needs at least one.
reduce :: String -> (a -> a -> a) -> [a] -> a
reduce name _ [] = error ("Data.Foldable." ++ name ++ ": empty map")
reduce _ f (first : rest) = foldl' f first rest

-- | Threads an accumulator through a traversal of keys and values.
accumulateForwards :: ((k -> a -> Forwards s b) -> t -> Forwards s u) -> (s -> k -> a -> (s, b)) -> s -> t -> (s, u)
accumulateForwards walk f start tree = runForwards (walk (\key value -> Forwards (\s -> f s key value)) tree) start

-- | Threads an accumulator through a traversal of keys and values, from its end.
accumulateBackwards :: ((k -> a -> Backwards s b) -> t -> Backwards s u) -> (s -> k -> a -> (s, b)) -> s -> t -> (s, u)
accumulateBackwards walk f start tree = runBackwards (walk (\key value -> Backwards (\s -> f s key value)) tree) start

-- | Threads a state lazily through a traversal, from left to right.
newtype Forwards s a = Forwards {runForwards :: s -> (s, a)}
  deriving (Functor)

instance Applicative (Forwards s) where
  pure result = Forwards (, result)
  Forwards first <*> Forwards second = Forwards $ \start ->
    let (middle, f) = first start
        (end, argument) = second middle
    in (end, f argument)

-- | Threads a state lazily through a traversal, from right to left.
newtype Backwards s a = Backwards {runBackwards :: s -> (s, a)}
  deriving (Functor)

instance Applicative (Backwards s) where
  pure result = Backwards (, result)
  Backwards first <*> Backwards second = Backwards (runForwards (flip ($) <$> Forwards second <*> Forwards first))

-- | Shows a container as an application of @fromList@ to its elements.
showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList precedence elements = showParen (precedence > 10) (showString "fromList " . shows elements)

-- | Reads what 'showsFromList' shows.
readFromList :: Read a => ([a] -> container) -> ReadPrec container
readFromList fromList = parens $ prec 10 $ do
  Ident "fromList" <- lexP
  fromList <$> readPrec

-- | Joins each run of pairs with one key. The function takes the later value first.
combineAdjacent :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineAdjacent combine = go
  where
    go ((key, old) : (next, new) : rest) | key == next = go ((next, combine next new old) : rest)
    go (pair : rest) = pair : go rest
    go [] = []
