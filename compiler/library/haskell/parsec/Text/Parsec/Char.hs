-- | Parsers of characters.
module Text.Parsec.Char where

import Data.Char
import Text.Parsec.Pos
import Text.Parsec.Prim

-- | A character that satisfies a predicate.
satisfy :: Stream s m Char => (Char -> Bool) -> ParsecT s u m Char
satisfy test =
  tokenPrim (show . (: [])) (\place c _ -> updatePosChar place c) (\c -> if test c then Just c else Nothing)

-- | This very character.
char :: Stream s m Char => Char -> ParsecT s u m Char
char c = satisfy (== c) <?> show [c]

-- | This very string. A partial match consumes input.
string :: Stream s m Char => String -> ParsecT s u m String
string = tokens show updatePosString

-- | A character that is in a list, or that is not.
oneOf, noneOf :: Stream s m Char => [Char] -> ParsecT s u m Char
oneOf allowed = satisfy (`elem` allowed)
noneOf forbidden = satisfy (`notElem` forbidden)

-- | A character of a class.
anyChar, space, upper, lower, letter, alphaNum, digit, hexDigit, octDigit :: Stream s m Char => ParsecT s u m Char
anyChar = satisfy (const True)
space = satisfy isSpace <?> "space"
upper = satisfy isUpper <?> "uppercase letter"
lower = satisfy isLower <?> "lowercase letter"
letter = satisfy isAlpha <?> "letter"
alphaNum = satisfy isAlphaNum <?> "letter or digit"
digit = satisfy isDigit <?> "digit"
hexDigit = satisfy isHexDigit <?> "hexadecimal digit"
octDigit = satisfy isOctDigit <?> "octal digit"

-- | A tab, a line feed, a carriage return and a line feed, and either ending of a line.
tab, newline, crlf, endOfLine :: Stream s m Char => ParsecT s u m Char
tab = char '\t' <?> "tab"
newline = char '\n' <?> "lf new-line"
crlf = char '\r' *> char '\n' <?> "crlf new-line"
endOfLine = newline <|> crlf <?> "new-line"

-- | Skips any white space.
spaces :: Stream s m Char => ParsecT s u m ()
spaces = skipMany space <?> "white space"
