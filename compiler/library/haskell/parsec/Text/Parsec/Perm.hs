-- | Phrases whose parts come in any order.
module Text.Parsec.Perm (PermParser, StreamPermParser, permute, (<$$>), (<$?>), (<||>), (<|?>)) where

import Data.Functor.Identity
import Text.Parsec

infixl 2 <$$>, <$?>
infixl 1 <||>, <|?>

-- | The parts that are still to come, from the one that was added last, each perhaps with a default.
data StreamPermParser s u a
  = Complete a
  | forall part. Lacking (Maybe part) (Parsec s u part) (StreamPermParser s u (part -> a))

-- | A phrase in a string.
type PermParser t u a = StreamPermParser String u a

instance Functor (StreamPermParser s u) where
  fmap f (Complete result) = Complete (f result)
  fmap f (Lacking fallback part others) = Lacking fallback part (fmap (f .) others)

-- | The parser of a phrase.
permute :: Stream s Identity t => StreamPermParser s u a -> Parsec s u a
permute phrase = maybe id option (byDefault phrase) (anyPart phrase >>= permute)

-- | Parses one of the parts, and gives the phrase of the others.
anyPart :: StreamPermParser s u a -> Parsec s u (StreamPermParser s u a)
anyPart (Complete _) = parserZero
anyPart (Lacking fallback part others) =
  (\value -> ($ value) <$> others) <$> part <|> Lacking fallback part <$> anyPart others

-- | The result, if every part that is lacking has a default.
byDefault :: StreamPermParser s u a -> Maybe a
byDefault (Complete result) = Just result
byDefault (Lacking fallback _ others) = byDefault others <*> fallback

-- | Starts a phrase with a part.
(<$$>) :: Stream s Identity t => (a -> b) -> Parsec s u a -> StreamPermParser s u b
f <$$> part = Complete f <||> part

-- | Starts a phrase with a part that has a default.
(<$?>) :: Stream s Identity t => (a -> b) -> (a, Parsec s u a) -> StreamPermParser s u b
f <$?> part = Complete f <|?> part

-- | Adds a part.
(<||>) :: Stream s Identity t => StreamPermParser s u (a -> b) -> Parsec s u a -> StreamPermParser s u b
phrase <||> part = Lacking Nothing part phrase

-- | Adds a part that has a default.
(<|?>) :: Stream s Identity t => StreamPermParser s u (a -> b) -> (a, Parsec s u a) -> StreamPermParser s u b
phrase <|?> (fallback, part) = Lacking (Just fallback) part phrase
