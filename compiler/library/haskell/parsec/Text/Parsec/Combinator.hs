-- | Common ways of combining parsers.
module Text.Parsec.Combinator (module Text.Parsec.Combinator, lookAhead) where

import Control.Applicative (liftA2)
import Control.Monad
import Debug.Trace (traceM)
import Text.Parsec.Prim

-- | The first parser that succeeds or consumes input.
choice :: Stream s m t => [ParsecT s u m a] -> ParsecT s u m a
choice = foldr (<|>) parserZero

-- | A parser, so many times.
count :: Stream s m t => Int -> ParsecT s u m a -> ParsecT s u m [a]
count = replicateM

-- | The third parser, after the first and before the second.
between :: Stream s m t => ParsecT s u m open -> ParsecT s u m close -> ParsecT s u m a -> ParsecT s u m a
between open close parser = open *> parser <* close

-- | A parser, or a default if it fails without consuming input.
option :: Stream s m t => a -> ParsecT s u m a -> ParsecT s u m a
option fallback parser = parser <|> pure fallback

-- | 'option' with 'Nothing' for the default.
optionMaybe :: Stream s m t => ParsecT s u m a -> ParsecT s u m (Maybe a)
optionMaybe = option Nothing . fmap Just

-- | Skips a parser at most once, or at least once.
optional, skipMany1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m ()
optional = option () . void
skipMany1 parser = parser *> skipMany parser

-- | A parser, at least once.
many1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m [a]
many1 parser = liftA2 (:) parser (many parser)

-- | Items with a separator between each two, after each, or either; any number of them, or (1) at least one.
sepBy, sepBy1, endBy, endBy1, sepEndBy, sepEndBy1
  :: Stream s m t => ParsecT s u m a -> ParsecT s u m separator -> ParsecT s u m [a]
sepBy item separator = option [] (sepBy1 item separator)
sepBy1 item separator = liftA2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)
sepEndBy item separator = option [] (sepEndBy1 item separator)
sepEndBy1 item separator = liftA2 (:) item (option [] (separator *> sepEndBy item separator))

-- | One or more operands, joined by operators that associate to the left or to the right.
chainl1, chainr1 :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> ParsecT s u m a
chainl1 operand operator = operand >>= extend
  where extend left = option left (liftA2 ($ left) operator operand >>= extend)
chainr1 operand operator = chain
  where chain = operand >>= \left -> option left (liftA2 ($ left) operator chain)

-- | 'chainl1' and 'chainr1', with a default for when there is no operand.
chainl, chainr :: Stream s m t => ParsecT s u m a -> ParsecT s u m (a -> a -> a) -> a -> ParsecT s u m a
chainl operand operator fallback = option fallback (chainl1 operand operator)
chainr operand operator fallback = option fallback (chainr1 operand operator)

-- | Any token. The place does not move.
anyToken :: (Stream s m t, Show t) => ParsecT s u m t
anyToken = tokenPrim show (\place _ _ -> place) Just

-- | The end of the input.
eof :: (Stream s m t, Show t) => ParsecT s u m ()
eof = notFollowedBy anyToken <?> "end of input"

-- | Succeeds, consuming nothing, if a parser fails.
notFollowedBy :: (Stream s m t, Show a) => ParsecT s u m a -> ParsecT s u m ()
notFollowedBy parser = try (option () (try parser >>= unexpected . show))

-- | Items, until the second parser succeeds.
manyTill :: Stream s m t => ParsecT s u m a -> ParsecT s u m end -> ParsecT s u m [a]
manyTill item end = items
  where items = ([] <$ end) <|> liftA2 (:) item items

-- | Writes a label and the input that is left to standard error.
parserTrace :: (Show t, Stream s m t) => String -> ParsecT s u m ()
parserTrace name = option () (lookAhead (many1 anyToken) >>= \rest -> traceM (name ++ ": " ++ show rest))

-- | 'parserTrace' before a parser, which also reports when it fails without consuming input.
parserTraced :: (Stream s m t, Show t) => String -> ParsecT s u m a -> ParsecT s u m a
parserTraced name parser = parserTrace name *> (parser <|> (traceM (name ++ " backtracked") >>= \() -> fail name))
