-- | Parsers that find every parse, shortest first. Choice has no bias and needs no backtracking by hand.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainl, chainl1, chainr, chainr1, manyTill
  , ReadS, readP_to_S, readS_to_P
  ) where

import Base.Char (isSpace)
import Base.Core (Alternative (empty, (<|>)), Applicative (..))
import Control.Monad
import Text.ParserCombinators.Internal.Search

infixr 5 +++, <++

-- | A parser. It is given what to do with each result, and the offset and the input at which it starts.
newtype ReadP a = ReadP { attempt :: forall r. Continuation a r -> Int -> String -> Attempt r }

instance Functor ReadP where
  fmap f parser = parser >>= pure . f

instance Applicative ReadP where
  pure x = ReadP (\continue offset text later -> continue x offset text later)
  (<*>) = ap
  liftA2 = liftM2
  first *> second = first >>= const second
  first <* second = first >>= (<$ second)

instance Monad ReadP where
  parser >>= next = ReadP $ \continue offset text later ->
    attempt parser (\x middle rest others -> attempt (next x) continue middle rest others) offset text later

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | Every parse of a prefix of the input.
readP_to_S :: ReadP a -> ReadS a
readP_to_S parser text = parses (alone parser 0 text)

-- | The agenda of a parser that nothing follows.
alone :: ReadP a -> Int -> String -> Agenda a
alone parser offset text = attempt parser Parsed offset text Clear

-- | A 'ReadS' function as a parser. It backtracks.
readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\continue offset text -> At offset (apart continue (parse text)))

-- | The next character.
get :: ReadP Char
get = satisfy (const True)

-- | A character that passes the test.
satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = ReadP $ \continue offset text later ->
  let !next = offset + 1
      inspect others = case text of { c : rest | test c -> continue c next rest others; _ -> others }
   in At next inspect later

-- | The rest of the input, which stays to be read.
look :: ReadP String
look = ReadP (\continue offset text later -> At offset (\others -> continue text offset text others) later)

-- | No result.
pfail :: ReadP a
pfail = ReadP (\_ _ _ later -> later)

-- | Either parser.
(+++) :: ReadP a -> ReadP a -> ReadP a
first +++ second = ReadP $ \continue offset text later ->
  attempt first continue offset text $! attempt second continue offset text later

-- | The second parser only if the first has no result.
(<++) :: ReadP a -> ReadP a -> ReadP a
first <++ second = look *> ReadP decide
  where
    decide continue offset text later = case untilFirstParse offset (alone first offset text) of
      Nothing -> attempt second continue offset text later
      Just (reached, found)
        | reached == offset -> graft continue continue found later
        | otherwise -> At reached (graft continue continue found) later

-- | The result, and the text that it was parsed from.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP $ \continue start text ->
  let byOffset x end rest = continue (take (end - start) text, x) end rest
      byLength x end rest = continue (take (length text - length rest) text, x) end rest
   in graft byOffset byLength (alone parser start text)

-- | The end of the input.
eof :: ReadP ()
eof = look >>= guard . null

-- | This character.
char :: Char -> ReadP Char
char c = satisfy (c ==)

-- | This string.
string :: String -> ReadP String
string wanted = look *> foldr ((*>) . char) (pure wanted) wanted

-- | All the characters that pass the test, and at least one for 'munch1'.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch test = ReadP $ \continue start text later ->
  skip test (\end rest others -> continue (take (end - start) text) end rest others) start text later
munch1 test = liftA2 (:) (satisfy test) (munch test)

-- | All the white space.
skipSpaces :: ReadP ()
skipSpaces = ReadP (\continue start text later -> skip isSpace (continue ()) start text later)

-- | Passes the characters that pass a test, and goes on from there.
skip :: (Char -> Bool) -> (Int -> String -> Attempt r) -> Int -> String -> Attempt r
{-# INLINE skip #-}
skip test continue start text later = At start (from start text) later
  where
    from !offset (c : rest) others | test c = At (offset + 1) (from (offset + 1) rest) others
    from offset rest others = continue offset rest others

-- | Any of the parsers.
choice :: [ReadP a] -> ReadP a
choice = foldr (+++) pfail

-- | Exactly this many.
count :: Int -> ReadP a -> ReadP [a]
count = replicateM

-- | A parser between an opening and a closing one.
between :: ReadP open -> ReadP close -> ReadP a -> ReadP a
between open close parser = open *> parser <* close

-- | The parser, or a default.
option :: a -> ReadP a -> ReadP a
option fallback parser = parser +++ pure fallback

-- | The parser, or nothing.
optional :: ReadP a -> ReadP ()
optional parser = void parser +++ pure ()

-- | Any number, or at least one.
many, many1 :: ReadP a -> ReadP [a]
many parser = go []
  where go seen = pure (reverse seen) +++ (parser >>= \x -> go (x : seen))
many1 parser = liftA2 (:) parser (many parser)

-- | 'many' and 'many1', dropping the results.
skipMany, skipMany1 :: ReadP a -> ReadP ()
skipMany parser = loop
  where loop = pure () +++ (parser *> loop)
skipMany1 parser = parser *> skipMany parser

-- | Any number, or at least one, with a separator between them or after each.
sepBy, sepBy1, endBy, endBy1 :: ReadP a -> ReadP separator -> ReadP [a]
sepBy item separator = sepBy1 item separator +++ pure []
sepBy1 item separator = liftA2 (:) item (many (separator *> item))
endBy item separator = many (item <* separator)
endBy1 item separator = many1 (item <* separator)

-- | Operands joined by operators that associate to the left or the right, or a default for none.
chainl, chainr :: ReadP a -> ReadP (a -> a -> a) -> a -> ReadP a
chainl operand operator fallback = option fallback (chainl1 operand operator)
chainr operand operator fallback = option fallback (chainr1 operand operator)

-- | At least one operand, joined by operators that associate to the left or the right.
chainl1, chainr1 :: ReadP a -> ReadP (a -> a -> a) -> ReadP a
chainl1 operand operator = operand >>= extend
  where extend x = option x (liftA2 ($ x) operator operand >>= extend)
chainr1 operand operator = operand >>= \x -> option x (liftA2 ($ x) operator (chainr1 operand operator))

-- | Items up to the first place where the end parses.
manyTill :: ReadP a -> ReadP end -> ReadP [a]
manyTill item end = ([] <$ end) <++ liftA2 (:) item (manyTill item end)
