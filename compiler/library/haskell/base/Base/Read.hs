{-# LANGUAGE NoImplicitPrelude #-}

-- | Values from text.
module Base.Read
  ( Read (..), ReadS, reads, read, readEither, readMaybe, readParen, completeParses
  , readListDefault, readListPrecDefault
    -- * Parsers
  , ReadPrec (..), anyPrecedence, prec, step, reset, lexP, expectWord, paren, parens
  , readListWith, readUnaryWith, readNumber
    -- * For derived instances
  , readAlternatives, readNullary, readApplied, readArgument, readInfix, readRecord, readLabelled
  , readTuple, readComponent
  ) where

import Base.Char
import Base.Core
import Base.Float
import Base.Lex
import Base.List
import Base.Num
import Base.Primitive
import Base.Real

-- | Each way to parse a prefix of a string, with the rest.
type ReadS a = String -> [(a, String)]

-- | Types whose values can be parsed from Haskell. Define 'readsPrec' or 'readPrec'.
class Read a where
  readsPrec :: Int -> ReadS a
  readList :: ReadS [a]
  readPrec :: ReadPrec a
  readListPrec :: ReadPrec [a]
  readsPrec = runReadPrec readPrec
  readList = runReadPrec readListPrecDefault 0
  readPrec = ReadPrec readsPrec
  readListPrec = anyPrecedence readList

-- | 'readsPrec' at the lowest precedence.
reads :: Read a => ReadS a
reads = readsPrec 0

-- | The parses that leave nothing but white space.
completeParses :: Read a => String -> [a]
completeParses text = [x | (x, rest) <- reads text, null (dropWhile isSpace rest)]

-- | The one value that the whole string spells, or what is wrong.
readEither :: Read a => String -> Either String a
readEither text = case completeParses text of
  [x] -> Right x
  [] -> Left "Prelude.read: no parse"
  _ -> Left "Prelude.read: ambiguous parse"

-- | The one value that the whole string spells, if it does.
readMaybe :: Read a => String -> Maybe a
readMaybe text = either (const Nothing) Just (readEither text)

-- | The one value that the whole string must spell.
read :: Read a => String -> a
read text = either error id (readEither text)

-- | Allows parentheses, and with 'True' demands them.
readParen :: Bool -> ReadS a -> ReadS a
readParen needed inner = runReadPrec (if needed then paren optional else optional) 0
  where optional = parens (anyPrecedence inner)

-- | 'readList', from 'readListPrec'.
readListDefault :: Read a => ReadS [a]
readListDefault = runReadPrec readListPrec 0

-- | 'readListPrec', from 'readPrec'.
readListPrecDefault :: Read a => ReadPrec [a]
readListPrecDefault = readListWith readPrec

-- | A backtracking parser that knows the precedence of its context.
newtype ReadPrec a = ReadPrec { runReadPrec :: Int -> ReadS a }

instance Functor ReadPrec where
  fmap f (ReadPrec parse) = ReadPrec (\precedence text -> [(f x, rest) | (x, rest) <- parse precedence text])

instance Applicative ReadPrec where
  pure x = ReadPrec (\_ text -> [(x, text)])
  {-# NOINLINE (<*>) #-}
  first <*> second = first >>= \f -> fmap f second
  first *> second = first >>= \_ -> second

instance Monad ReadPrec where
  {-# NOINLINE (>>=) #-}
  ReadPrec parse >>= next = ReadPrec $ \precedence text ->
    let continue [] = []
        continue [(x, rest)] = runReadPrec (next x) precedence rest
        continue ((x, rest) : others) = runReadPrec (next x) precedence rest ++ continue others
     in continue (parse precedence text)

instance MonadFail ReadPrec where
  fail _ = empty

instance Alternative ReadPrec where
  empty = ReadPrec (\_ _ -> [])
  ReadPrec first <|> ReadPrec second = ReadPrec (\precedence text -> first precedence text ++ second precedence text)

instance MonadPlus ReadPrec

-- | A parser that ignores the precedence.
anyPrecedence :: ReadS a -> ReadPrec a
anyPrecedence parse = ReadPrec (\_ -> parse)

-- | Parses at this precedence, unless that of the context is higher.
prec :: Int -> ReadPrec a -> ReadPrec a
prec level (ReadPrec parse) = ReadPrec (\precedence text -> if precedence <= level then parse level text else [])

-- | Parses at the next precedence up.
step :: ReadPrec a -> ReadPrec a
step (ReadPrec parse) = ReadPrec (\precedence -> parse (precedence + 1))

-- | Parses at the lowest precedence.
reset :: ReadPrec a -> ReadPrec a
reset (ReadPrec parse) = ReadPrec (\_ -> parse 0)

-- | The next token.
lexP :: ReadPrec Lexeme
lexP = anyPrecedence lexToken

-- | The name, operator or punctuation that is spelt so.
expectWord :: String -> ReadPrec ()
expectWord word = anyPrecedence $ \text -> case (word, dropWhile isSpace text) of
  (first : _, upcoming@(c : _)) | c == first -> [((), rest) | (token, rest) <- lex upcoming, token == word]
  _ -> []

-- | A character that is a token by itself.
expectChar :: Char -> ReadPrec ()
expectChar wanted = anyPrecedence $ \text -> case dropWhile isSpace text of
  c : rest | c == wanted -> [((), rest)]
  _ -> []

-- | One pair of parentheses.
paren :: ReadPrec a -> ReadPrec a
paren inner = expectChar '(' *> reset inner <* expectChar ')'

-- | Any number of parentheses.
parens :: ReadPrec a -> ReadPrec a
parens inner = ReadPrec parse
  where
    parse precedence text = case dropWhile isSpace text of
      '(' : _ -> runReadPrec (inner <|> paren (ReadPrec parse)) precedence text
      _ -> runReadPrec inner precedence text

-- | A list in brackets, given how to read an element.
readListWith :: ReadPrec a -> ReadPrec [a]
readListWith element = parens (expectChar '[' *> ([] <$ expectChar ']' <|> more []))
  where
    more seen = reset element >>= \x -> lexP >>= \token -> case token of
      Punc "," -> more (x : seen)
      Punc "]" -> pure (reverse (x : seen))
      _ -> empty

-- | A constructor with one field.
readUnaryWith :: ReadPrec a -> String -> (a -> t) -> ReadPrec t
readUnaryWith field name make = readApplied name (fmap make (step field))

-- | A number that may be negative, given the value of a literal.
readNumber :: Num a => (Number -> Maybe a) -> ReadPrec a
readNumber convert = signedToken (\token -> case token of { Number n -> convert n; _ -> Nothing })

signedToken :: Num a => (Lexeme -> Maybe a) -> ReadPrec a
signedToken convert = parens $ lexP >>= \token -> case token of
  Symbol "-" -> fmap negate (lexP >>= value)
  _ -> value token
  where value = maybe empty pure . convert

instance Read Integer where
  readsPrec precedence text = case dropWhile isSpace text of
    digits@(c : _) | isDigit c -> plain 1 0 digits
    '-' : digits@(c : _) | isDigit c -> plain (-1) 0 digits
    _ -> general
    where
      -- Most numbers are a few decimal digits, which need no lexer.
      plain :: Int -> Int -> ReadS Integer
      plain !sign !n (c : rest)
        | isDigit c = if n < 100000000000000000 then plain sign (10 * n + ord c - ord '0') rest else general
        | c == '.' || c > '@' && c /= ']' = general
      plain sign n rest = let !value = toInteger (sign * n) in [(value, rest)]
      general = runReadPrec (readNumber numberToInteger) precedence text

instance Read Int where
  readsPrec precedence text = [(small, rest) | (n, rest) <- readsPrec precedence text, let !small = integerToInt n]

instance Read Double where
  readPrec = signedToken floatingValue

instance Read Float where
  readPrec = signedToken floatingValue

floatingValue :: forall a. RealFloat a => Lexeme -> Maybe a
floatingValue token = case token of
  Ident "NaN" -> Just (0 / 0)
  Ident "Infinity" -> Just (1 / 0)
  Number n -> Just (maybe (1 / 0) fromRational (numberToRangedRational (floatRange (0 :: a)) n))
  _ -> Nothing

instance (Integral a, Read a) => Read (Ratio a) where
  readPrec = parens (readInfix 7 "%" (%))

instance Read Char where
  readPrec = parens (lexP >>= \token -> case token of { Char c -> pure c; _ -> empty })
  readList = runReadPrec (parens literal <|> readListPrecDefault) 0
    where literal = lexP >>= \token -> case token of { String text -> pure text; _ -> empty }

instance Read Lexeme where
  readPrec = lexP

instance Read () where
  readPrec = parens (paren (pure ()))

instance Read Bool where
  readPrec = readAlternatives [readNullary "False" False, readNullary "True" True]

instance Read Ordering where
  readPrec = readAlternatives [readNullary "LT" LT, readNullary "EQ" EQ, readNullary "GT" GT]

instance Read a => Read [a] where
  readPrec = readListPrec

instance Read a => Read (Maybe a) where
  readPrec = readAlternatives [readNullary "Nothing" Nothing, readUnaryWith readPrec "Just" Just]

instance (Read a, Read b) => Read (Either a b) where
  readPrec = readAlternatives [readUnaryWith readPrec "Left" Left, readUnaryWith readPrec "Right" Right]

-- | Any of a type's constructors, in any number of parentheses.
readAlternatives :: [ReadPrec a] -> ReadPrec a
{-# NOINLINE readAlternatives #-}
readAlternatives constructors = parens (foldr (<|>) empty constructors)

-- | A constructor without fields.
readNullary :: String -> a -> ReadPrec a
{-# NOINLINE readNullary #-}
readNullary name value = value <$ prefixName name

-- | A constructor's name, and then its fields.
readApplied :: String -> ReadPrec a -> ReadPrec a
{-# NOINLINE readApplied #-}
readApplied name fields = prec 10 (prefixName name *> fields)

-- | A field of a constructor that has no labels.
readArgument :: Read a => ReadPrec a
readArgument = step readPrec

-- | A constructor of this precedence, between its fields.
readInfix :: (Read a, Read b) => Int -> String -> (a -> b -> c) -> ReadPrec c
{-# NOINLINE readInfix #-}
readInfix level name make = prec level (make <$> readArgument <* infixName name <*> readArgument)

-- | A constructor's name, and then its labelled fields in braces.
readRecord :: String -> ReadPrec a -> ReadPrec a
{-# NOINLINE readRecord #-}
readRecord name fields = prec 11 (prefixName name *> expectChar '{' *> fields <* expectChar '}')

-- | A labelled field, with 'True' after a comma.
readLabelled :: Read a => Bool -> String -> ReadPrec a
{-# NOINLINE readLabelled #-}
readLabelled afterComma label = when afterComma (expectChar ',') *> prefixName label *> expectWord "=" *> reset readPrec

-- | The components of a tuple, in parentheses.
readTuple :: ReadPrec a -> ReadPrec a
readTuple = paren

-- | A component of a tuple, with 'True' after a comma.
readComponent :: Read a => Bool -> ReadPrec a
{-# NOINLINE readComponent #-}
readComponent afterComma = when afterComma (expectChar ',') *> readPrec

-- | A name may end in hashes, which 'lex' takes for an operator.
expectIdentifier :: String -> ReadPrec ()
expectIdentifier name = case break (== '#') name of
  (stem, []) -> expectWord stem
  (stem, hashes) -> expectWord stem *> expectWord hashes

prefixName, infixName :: String -> ReadPrec ()
prefixName name = if isSymbolChar (head name) then paren (expectWord name) else expectIdentifier name
infixName name
  | isSymbolChar (head name) = expectWord name
  | otherwise = expectChar '`' *> expectIdentifier name <* expectChar '`'
