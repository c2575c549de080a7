-- | Parsers of the tokens of a programming language, from a description of it.
module Text.Parsec.Token (GenLanguageDef (..), LanguageDef, GenTokenParser (..), TokenParser, makeTokenParser) where

import Control.Monad (void, when)
import Data.Char (isAlpha, isSpace, toLower, toUpper)
import Data.Functor.Identity (Identity)
import Text.Parsec.Char
import Text.Parsec.Combinator
import Text.Parsec.Internal.Literal
import Text.Parsec.Prim

-- | The comments, names and operators of a language. An empty string means that it has no such comments.
data GenLanguageDef s u m = LanguageDef
  { commentStart, commentEnd, commentLine :: String
  , nestedComments :: Bool
  , identStart, identLetter, opStart, opLetter :: ParsecT s u m Char
  , reservedNames, reservedOpNames :: [String]
  , caseSensitive :: Bool
  }

-- | A language that is parsed from a 'String'.
type LanguageDef u = GenLanguageDef String u Identity

-- | The parsers of a language's tokens. All but 'decimal', 'hexadecimal' and 'octal' skip white space after.
data GenTokenParser s u m = TokenParser
  { identifier :: ParsecT s u m String
  , reserved :: String -> ParsecT s u m ()
  , operator :: ParsecT s u m String
  , reservedOp :: String -> ParsecT s u m ()
  , charLiteral :: ParsecT s u m Char
  , stringLiteral :: ParsecT s u m String
  , natural, integer :: ParsecT s u m Integer
  , float :: ParsecT s u m Double
  , naturalOrFloat :: ParsecT s u m (Either Integer Double)
  , decimal, hexadecimal, octal :: ParsecT s u m Integer
  , symbol :: String -> ParsecT s u m String
  , lexeme :: forall a. ParsecT s u m a -> ParsecT s u m a
  , whiteSpace :: ParsecT s u m ()
  , parens, braces, angles, brackets, squares :: forall a. ParsecT s u m a -> ParsecT s u m a
  , semi, comma, colon, dot :: ParsecT s u m String
  , semiSep, semiSep1, commaSep, commaSep1 :: forall a. ParsecT s u m a -> ParsecT s u m [a]
  }

-- | Token parsers that read a 'String'.
type TokenParser u = GenTokenParser String u Identity

-- | The token parsers of a language.
makeTokenParser :: forall s u m. Stream s m Char => GenLanguageDef s u m -> GenTokenParser s u m
makeTokenParser language = TokenParser
  { identifier = unreserved "identifier" "reserved word " isReserved (identStart language) (identLetter language)
  , reserved = \name -> whole name (keyword name) (identLetter language)
  , operator =
      unreserved "operator" "reserved operator " (`elem` reservedOpNames language) (opStart language) (opLetter language)
  , reservedOp = \name -> whole name (string name) (opLetter language)
  , charLiteral = spaced characterLiteral <?> "character"
  , stringLiteral = spaced (quotedString <?> "literal string")
  , natural = spaced wholeNumber <?> "natural"
  , integer = spaced (spaced sign <*> wholeNumber) <?> "integer"
  , float = spaced (decimalDigits >>= fractionAfter) <?> "float"
  , naturalOrFloat = spaced anyNumber <?> "number"
  , decimal = decimalDigits
  , hexadecimal = hexadecimalDigits
  , octal = octalDigits
  , symbol = mark
  , lexeme = spaced
  , whiteSpace = blank
  , parens = between (mark "(") (mark ")")
  , braces = between (mark "{") (mark "}")
  , angles = between (mark "<") (mark ">")
  , brackets = between (mark "[") (mark "]")
  , squares = between (mark "[") (mark "]")
  , semi = mark ";"
  , comma = mark ","
  , colon = mark ":"
  , dot = mark "."
  , semiSep = (`sepBy` mark ";")
  , semiSep1 = (`sepBy1` mark ";")
  , commaSep = (`sepBy` mark ",")
  , commaSep1 = (`sepBy1` mark ",")
  }
  where
    blank = spacesAndComments language
    spaced :: ParsecT s u m a -> ParsecT s u m a
    spaced parser = parser <* blank
    mark = spaced . string

    unreserved kind complaint isForbidden start continuation = spaced $ try $ do
      name <- (:) <$> start <*> many continuation <?> kind
      name <$ when (isForbidden name) (unexpected (complaint ++ show name))
    whole name spelling continuation =
      spaced (try (spelling *> (notFollowedBy continuation <?> "end of " ++ show name)))

    isReserved name = folded name `elem` map folded (reservedNames language)
    folded = if caseSensitive language then id else map toLower
    keyword name
      | caseSensitive language = string name
      | otherwise = name <$ mapM_ (\c -> anyCase c <?> show name) name
    anyCase c = if isAlpha c then char (toLower c) <|> char (toUpper c) else char c

spacesAndComments :: Stream s m Char => GenLanguageDef s u m -> ParsecT s u m ()
spacesAndComments language =
  skipMany (choice (skipMany1 (satisfy isSpace) : [toLineEnd | line /= ""] ++ [block | start /= ""]) <?> "")
  where
    (line, start, end) = (commentLine language, commentStart language, commentEnd language)
    toLineEnd = try (string line) *> skipMany (satisfy (/= '\n'))
    block = try (string start) *> inside
    inside = void (try (string end)) <|> (nested <|> skipMany1 (noneOf marks) <|> void (oneOf marks)) *> inside
      <?> "end of comment"
    nested = if nestedComments language then block else parserZero
    marks = end ++ start
