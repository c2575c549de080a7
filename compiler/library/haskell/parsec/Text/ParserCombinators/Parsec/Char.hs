-- | "Text.Parsec.Char", by its older name.
module Text.ParserCombinators.Parsec.Char (module Text.Parsec.Char, CharParser) where

import Text.Parsec.Char hiding (crlf, endOfLine)
import Text.Parsec.String (GenParser)

-- | A parser of a string, with a state @u@.
type CharParser u = GenParser Char u
