-- | Small pieces that all the containers use.
module Data.Containers.Internal.Common
  ( Pair (..), toTuple, both, keyOf, reduce, accumulateForwards, accumulateBackwards
  , showsFromList, readFromList, liftShowsFromList, liftReadFromList, combineAdjacent
  ) where

import Base.Accumulating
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
accumulateForwards
  :: ((k -> a -> Accumulating s b) -> t -> Accumulating s u) -> (s -> k -> a -> (s, b)) -> s -> t -> (s, u)
accumulateForwards walk f start tree = runAccumulating (walk (\key -> accumulate (`f` key)) tree) start

-- | Threads an accumulator through a traversal of keys and values, from its end.
accumulateBackwards
  :: ((k -> a -> Reversed (Accumulating s) b) -> t -> Reversed (Accumulating s) u)
  -> (s -> k -> a -> (s, b)) -> s -> t -> (s, u)
accumulateBackwards walk = accumulateForwards (\visit -> unreversed . walk (\key -> Reversed . visit key))

-- | Shows a container as an application of @fromList@ to its elements.
showsFromList :: Show a => Int -> [a] -> ShowS
showsFromList = liftShowsFromList showList

-- | Reads what 'showsFromList' shows.
readFromList :: Read a => ([a] -> container) -> ReadPrec container
readFromList = liftReadFromList readPrec

-- | 'showsFromList', given how to show the list.
liftShowsFromList :: ([a] -> ShowS) -> Int -> [a] -> ShowS
liftShowsFromList list precedence elements = showParen (precedence > 10) (showString "fromList " . list elements)

-- | 'readFromList', given how to read the list.
liftReadFromList :: ReadPrec [a] -> ([a] -> container) -> ReadPrec container
liftReadFromList list fromList = parens $ prec 10 $ do
  Ident "fromList" <- lexP
  fromList <$> list

-- | Joins each run of pairs with one key. The function takes the later value first.
combineAdjacent :: Eq k => (k -> a -> a -> a) -> [(k, a)] -> [(k, a)]
combineAdjacent combine = go
  where
    go ((key, old) : (next, new) : rest) | key == next = go ((next, combine next new old) : rest)
    go (pair : rest) = pair : go rest
    go [] = []
