-- | Haskell's literals, without the white space after them.
module Text.Parsec.Internal.Literal where

import Data.Char
import Data.List (foldl', sortOn)
import Text.Parsec.Char
import Text.Parsec.Combinator
import Text.Parsec.Prim

-- | A character in single quotes.
characterLiteral :: Stream s m Char => ParsecT s u m Char
characterLiteral =
  between (char '\'') (char '\'' <?> "end of character") (plain '\'' <|> char '\\' *> escape <?> "literal character")

-- | A string in double quotes.
quotedString :: Stream s m Char => ParsecT s u m String
quotedString = concat <$> between (char '"') (char '"' <?> "end of string") (many piece)
  where
    piece =
      pure <$> plain '"' <|> char '\\' *> ("" <$ gap <|> "" <$ char '&' <|> pure <$> escape) <?> "string character"
    gap = many1 space *> (char '\\' <?> "end of string gap")

plain :: Stream s m Char => Char -> ParsecT s u m Char
plain quote = satisfy (\c -> c /= quote && c /= '\\' && c > '\SUB')

-- | What follows a backslash.
escape :: Stream s m Char => ParsecT s u m Char
escape = single <|> numeric <|> named <|> control <?> "escape code"
  where
    single = choice [meaning <$ char c | (c, meaning) <- zip "abfnrtv\\\"'" "\a\b\f\n\r\t\v\\\"'"]
    numeric = do
      code <- decimalDigits <|> char 'o' *> digits 8 octDigit <|> char 'x' *> digits 16 hexDigit
      if code > 0x10ffff then fail "invalid escape sequence" else pure (chr (fromInteger code))
    named = choice [c <$ try (string name) | (name, c) <- sortOn (negate . length . fst) names]
    names = zip (words "NUL SOH STX ETX EOT ENQ ACK BEL BS HT LF VT FF CR SO SI") ['\NUL' ..]
      ++ zip (words "DLE DC1 DC2 DC3 DC4 NAK SYN ETB CAN EM SUB ESC FS GS RS US SP") ['\DLE' ..] ++ [("DEL", '\DEL')]
    control = char '^' *> ((\c -> chr (ord c - ord '@')) <$> upper)

-- | One or more digits of a base.
digits :: Stream s m Char => Integer -> ParsecT s u m Char -> ParsecT s u m Integer
digits base one = foldl' (\value c -> base * value + toInteger (digitToInt c)) 0 <$> many1 one

-- | A whole number without a sign: in decimal, after @x@, after @o@, or any of them after a zero.
decimalDigits, hexadecimalDigits, octalDigits, wholeNumber :: Stream s m Char => ParsecT s u m Integer
decimalDigits = digits 10 digit
hexadecimalDigits = oneOf "xX" *> digits 16 hexDigit
octalDigits = oneOf "oO" *> digits 8 octDigit
wholeNumber = (char '0' *> option 0 (hexadecimalDigits <|> octalDigits <|> decimalDigits) <?> "") <|> decimalDigits

-- | An optional sign.
sign :: Stream s m Char => ParsecT s u m (Integer -> Integer)
sign = negate <$ char '-' <|> id <$ char '+' <|> pure id

-- | The fraction, the exponent or both that follow this whole part.
fractionAfter :: Stream s m Char => Integer -> ParsecT s u m Double
fractionAfter whole = number <$> fraction <*> option "" power <|> number "" <$> power
  where
    number afterPoint scale = read (show whole ++ afterPoint ++ scale)
    fraction = (:) <$> char '.' <*> (many1 digit <?> "fraction") <?> "fraction"
    power = ('e' :) . show <$> (oneOf "eE" *> (sign <*> decimalDigits <?> "exponent")) <?> "exponent"

-- | A whole or a floating-point number without a sign.
anyNumber :: Stream s m Char => ParsecT s u m (Either Integer Double)
anyNumber = char '0' *> afterZero <|> inDecimal
  where
    afterZero =
      option (Left 0) (Left <$> (hexadecimalDigits <|> octalDigits) <|> inDecimal <|> Right <$> fractionAfter 0)
    inDecimal = decimalDigits >>= \whole -> option (Left whole) (Right <$> fractionAfter whole)
