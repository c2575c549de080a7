-- | Phrases whose parts come in any order, after Baars, Löh and Swierstra ("Parsing permutation phrases").
module Text.Parsec.Perm (PermParser, StreamPermParser, permute, (<$$>), (<$?>), (<||>), (<|?>)) where

import Data.Functor.Identity
import Data.Maybe (maybeToList)
import Text.Parsec

infixl 2 <$$>, <$?>
infixl 1 <||>, <|?>

-- | The result if the phrase may end here, and the parts that may come next.
data StreamPermParser s u a = Phrase (Maybe a) [Next s u a]
  deriving (Functor)

-- | A phrase in a string.
type PermParser t u a = StreamPermParser String u a

-- | One part, and the phrase of all the others.
data Next s u a = forall part. Next (Parsec s u part) (StreamPermParser s u (part -> a))

instance Functor (Next s u) where
  fmap f (Next part others) = Next part (fmap (f .) others)

-- | The parser of a phrase.
permute :: Stream s Identity t => StreamPermParser s u a -> Parsec s u a
permute (Phrase end nexts) =
  choice ([part >>= \value -> ($ value) <$> permute others | Next part others <- nexts] ++ map pure (maybeToList end))

-- | Starts a phrase with a part.
(<$$>) :: Stream s Identity t => (a -> b) -> Parsec s u a -> StreamPermParser s u b
f <$$> part = Phrase (Just f) [] <||> part

-- | Starts a phrase with a part that has a default.
(<$?>) :: Stream s Identity t => (a -> b) -> (a, Parsec s u a) -> StreamPermParser s u b
f <$?> part = Phrase (Just f) [] <|?> part

-- | Adds a part.
(<||>) :: Stream s Identity t => StreamPermParser s u (a -> b) -> Parsec s u a -> StreamPermParser s u b
phrase <||> part = extend Nothing part phrase

-- | Adds a part that has a default.
(<|?>) :: Stream s Identity t => StreamPermParser s u (a -> b) -> (a, Parsec s u a) -> StreamPermParser s u b
phrase <|?> (fallback, part) = extend (Just fallback) part phrase

extend :: Maybe a -> Parsec s u a -> StreamPermParser s u (a -> b) -> StreamPermParser s u b
extend fallback part phrase@(Phrase end nexts) = Phrase (end <*> fallback) $
  Next part phrase : [Next first (extend fallback part (fmap flip others)) | Next first others <- nexts]
