-- | Claessen's parallel parsing processes: every alternative advances together, so results come shortest first.
module Text.ParserCombinators.ReadP
  ( ReadP, get, look, (+++), (<++), gather, pfail, eof, satisfy, char, string, munch, munch1, skipSpaces
  , choice, count, between, option, optional, many, many1, skipMany, skipMany1
  , sepBy, sepBy1, endBy, endBy1, chainl, chainl1, chainr, chainr1, manyTill
  , ReadS, readP_to_S, readS_to_P
  ) where

import Base.Char (isSpace)
import Base.Core (Alternative (empty, (<|>)), Applicative (..))
import Control.Monad

infixr 5 +++, <++

-- | A parser, which is given what to do with its result.
newtype ReadP a = ReadP { continueWith :: forall r. (a -> Process r) -> Process r }

-- | What a running parser does next.
data Process r
  = Take (Char -> Process r)
  | Peek (String -> Process r)
  | Yield r (Process r)
  | Stop
  | Finished [(r, String)] -- ^ These results, of which there is at least one, and no others.

-- | The results of a process, each with the input that it leaves.
run :: Process r -> ReadS r
run process text = case process of
  Take next | c : rest <- text -> run (next c) rest
  Peek next -> run (next text) text
  Yield result next -> (result, text) : run next text
  Finished results -> results
  _ -> []

-- | Two processes over the same input.
merge :: Process r -> Process r -> Process r
merge (Take p) (Take q) = Take (\c -> merge (p c) (q c))
merge (Yield result p) q = Yield result (merge p q)
merge p (Yield result q) = Yield result (merge p q)
merge Stop q = q
merge p Stop = p
merge (Finished these) (Finished those) = Finished (these ++ those)
merge (Finished results) q = Peek (\text -> Finished (results ++ run q text))
merge p (Finished results) = Peek (\text -> Finished (run p text ++ results))
merge (Peek p) (Peek q) = Peek (\text -> merge (p text) (q text))
merge (Peek p) q = Peek (\text -> merge (p text) q)
merge p (Peek q) = Peek (\text -> merge p (q text))

finish :: [(r, String)] -> Process r
finish results = if null results then Stop else Finished results

-- | Goes on from each result of a process.
andThen :: Process a -> (a -> Process r) -> Process r
andThen process continue = case process of
  Take next -> Take (\c -> next c `andThen` continue)
  Peek next -> Peek (\text -> next text `andThen` continue)
  Yield result next -> merge (continue result) (next `andThen` continue)
  Stop -> Stop
  Finished results -> finish (concatMap (uncurry (run . continue)) results)

start :: ReadP a -> Process a
start parser = continueWith parser (`Yield` Stop)

instance Functor ReadP where
  fmap f parser = ReadP (\continue -> continueWith parser (continue . f))

instance Applicative ReadP where
  pure x = ReadP (\continue -> continue x)
  (<*>) = ap
  liftA2 = liftM2
  first *> second = first >>= const second

instance Monad ReadP where
  parser >>= next = ReadP (\continue -> continueWith parser (\x -> continueWith (next x) continue))

instance MonadFail ReadP where
  fail _ = pfail

instance Alternative ReadP where
  empty = pfail
  (<|>) = (+++)

instance MonadPlus ReadP

-- | Every parse of a prefix of the input.
readP_to_S :: ReadP a -> ReadS a
readP_to_S = run . start

-- | A 'ReadS' function as a parser. It backtracks.
readS_to_P :: ReadS a -> ReadP a
readS_to_P parse = ReadP (\continue -> Peek (\text -> finish (parse text) `andThen` continue))

-- | The next character.
get :: ReadP Char
get = ReadP Take

-- | The rest of the input, which stays to be read.
look :: ReadP String
look = ReadP Peek

-- | No result.
pfail :: ReadP a
pfail = ReadP (const Stop)

-- | Either parser.
(+++) :: ReadP a -> ReadP a -> ReadP a
first +++ second = ReadP (\continue -> merge (continueWith first continue) (continueWith second continue))

-- | The second parser only if the first has no result.
(<++) :: ReadP a -> ReadP a -> ReadP a
first <++ second = look >>= attempt (0 :: Int) (start first)
  where
    attempt !taken process text = case process of
      Take next | c : rest <- text -> attempt (taken + 1) (next c) rest
      Peek next -> attempt taken (next text) text
      Yield _ _ -> replicateM_ taken get >> ReadP (andThen process)
      Finished _ -> ReadP (andThen process)
      _ -> second

-- | The result, and the text that it was parsed from. The parser must not use 'readS_to_P'.
gather :: ReadP a -> ReadP (String, a)
gather parser = ReadP (\continue -> record continue [] (start parser))
  where
    record :: ((String, b) -> Process r) -> String -> Process b -> Process r
    record continue seen process = case process of
      Take next -> Take (\c -> record continue (c : seen) (next c))
      Peek next -> Peek (record continue seen . next)
      Yield result next -> merge (continue (reverse seen, result)) (record continue seen next)
      Stop -> Stop
      Finished _ -> error "do not use readS_to_P in gather!"

-- | The end of the input.
eof :: ReadP ()
eof = look >>= guard . null

-- | A character that passes the test.
satisfy :: (Char -> Bool) -> ReadP Char
satisfy test = ReadP (\continue -> Take (\c -> if test c then continue c else Stop))

-- | This character.
char :: Char -> ReadP Char
char c = satisfy (c ==)

-- | This string.
string :: String -> ReadP String
string wanted = look >>= match wanted
  where
    match [] _ = pure wanted
    match (c : cs) (d : ds) | c == d = get >> match cs ds
    match _ _ = pfail

-- | All the characters that pass the test, and at least one for 'munch1'.
munch, munch1 :: (Char -> Bool) -> ReadP String
munch test = look >>= \text -> let taken = takeWhile test text in taken <$ mapM_ (const get) taken
munch1 test = liftA2 (:) (satisfy test) (munch test)

-- | All the white space.
skipSpaces :: ReadP ()
skipSpaces = void (munch isSpace)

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
skipMany = void . many
skipMany1 = void . many1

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
